package org.eupnea.e2e.patient;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import java.util.List;
import java.util.Map;

/** A peripheral in Chromium's Bluetooth emulator, which can go out of range and come back. */
final class EmulatedSensor {
  private static final int CONNECTION_TIMEOUT = 8;

  final String address;
  private final CDPSession browser;
  private final Map<String, List<String>> services;
  private boolean inRange = true;

  EmulatedSensor(
      CDPSession browser, String address, String name, String service, String... characteristics) {
    this(browser, address, name, Map.of(service, List.of(characteristics)));
  }

  /** With each service's characteristics. */
  EmulatedSensor(
      CDPSession browser, String address, String name, Map<String, List<String>> services) {
    this.browser = browser;
    this.address = address;
    this.services = services;
    emulate(
        browser,
        "simulatePreconnectedPeripheral",
        Map.of(
            "address",
            address,
            "name",
            name,
            "manufacturerData",
            List.of(),
            "knownServiceUuids",
            services.keySet()));
    services.forEach(this::addService);
    browser.on(
        "BluetoothEmulation.gattOperationReceived",
        event -> {
          if (event.get("address").getAsString().equals(address)) {
            event.addProperty("code", inRange ? 0 : CONNECTION_TIMEOUT);
            browser.send("BluetoothEmulation.simulateGATTOperationResponse", event);
          }
        });
  }

  static void switchOnAdapter(CDPSession browser) {
    emulate(browser, "enable", Map.of("state", "powered-on", "leSupported", true));
    browser.on(
        "BluetoothEmulation.characteristicOperationReceived",
        event ->
            emulate(
                browser,
                "simulateCharacteristicOperationResponse",
                Map.of(
                    "characteristicId",
                    event.get("characteristicId"),
                    "type",
                    event.get("type"),
                    "code",
                    0)));
  }

  void leave() {
    inRange = false;
    emulate(browser, "simulateGATTDisconnection", Map.of("address", address));
  }

  /** The emulator forgets a peripheral's services when it disconnects. */
  void comeBack() {
    services.forEach(this::addService);
    inRange = true;
  }

  private void addService(String service, List<String> characteristics) {
    var serviceId =
        emulate(browser, "addService", Map.of("address", address, "serviceUuid", service))
            .get("serviceId");
    for (String uuid : characteristics) {
      Map<String, Boolean> properties = Map.of("notify", true, "write", true);
      var id =
          emulate(
                  browser,
                  "addCharacteristic",
                  Map.of(
                      "serviceId", serviceId, "characteristicUuid", uuid, "properties", properties))
              .get("characteristicId");
      emulate(
          browser,
          "addDescriptor",
          Map.of("characteristicId", id, "descriptorUuid", "00002902-0000-1000-8000-00805f9b34fb"));
    }
  }

  private static JsonObject emulate(CDPSession browser, String command, Map<String, ?> arguments) {
    return browser.send(
        "BluetoothEmulation." + command, new Gson().toJsonTree(arguments).getAsJsonObject());
  }
}
