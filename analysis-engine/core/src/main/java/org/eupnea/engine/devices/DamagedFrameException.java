package org.eupnea.engine.devices;

/** A notification that breaks its sensor's protocol, or in which the sensor refuses a command. */
public final class DamagedFrameException extends RuntimeException {
  private static final long serialVersionUID = 1;

  DamagedFrameException(String fault) {
    super("The sensor's frame cannot be used: " + fault + ".");
  }
}
