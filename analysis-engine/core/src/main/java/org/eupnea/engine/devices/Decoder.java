package org.eupnea.engine.devices;

import java.util.List;

/** One connection's side of a sensor's protocol. Commands are bytes to write, in order. */
public interface Decoder {
  /**
   * Reads one notification.
   *
   * @param endpoint its place in the model's {@link SensorModel#notifications}
   * @return the commands that answer it
   * @throws DamagedFrameException if it is not what the protocol allows; later ones may still be
   */
  List<byte[]> accept(int endpoint, byte[] frame, Readings readings);

  /** Sent once the notifications are on. */
  default List<byte[]> start() {
    return List.of();
  }

  /** Sent every second. */
  default List<byte[]> poll() {
    return List.of();
  }

  /** Sent before the link is closed. */
  default List<byte[]> stop() {
    return List.of();
  }
}
