package org.eupnea.engine.devices;

import java.util.List;
import org.jspecify.annotations.Nullable;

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

  /** How its accelerometer lies when it is worn as the patient's guide says. */
  default Axes axes() {
    return Axes.AS_REPORTED;
  }

  /** Null unless it is refusing to send movement. Its heart rate is then what it is worn for. */
  default @Nullable Refusal refusal() {
    return null;
  }
}
