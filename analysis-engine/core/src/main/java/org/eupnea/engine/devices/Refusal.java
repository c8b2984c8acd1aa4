package org.eupnea.engine.devices;

/** Why a sensor that has an accelerometer sends no movement. */
public enum Refusal {
  IN_CHARGER,
  /** It answered with another error, or not at all. */
  NO_MOTION
}
