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
  MAT,
  /** Beat-to-beat intervals, or the ECG that they come from. */
  HEART
}
