package org.eupnea.engine.devices;

/** A GATT characteristic, by the lower-case UUIDs that Web Bluetooth wants. */
public record Endpoint(String service, String characteristic) {
  static Endpoint standard(String service, String characteristic) {
    String tail = "-0000-1000-8000-00805f9b34fb";
    return new Endpoint("0000" + service + tail, "0000" + characteristic + tail);
  }
}
