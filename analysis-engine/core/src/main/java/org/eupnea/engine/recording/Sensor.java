package org.eupnea.engine.recording;

/** The kinds of sensor that an analysis can be limited to. */
public enum Sensor {
  SOUND,
  FLOW,
  SNORE,
  EFFORT,
  SPO2,
  ACCEL,
  RADAR,
  MAT
}
