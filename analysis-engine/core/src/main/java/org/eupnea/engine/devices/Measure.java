package org.eupnea.engine.devices;

/** What a sensor is worn for. Its link counts as silent while this does not arrive. */
public enum Measure {
  MOTION,
  OXYGEN,
  PULSE
}
