package org.eupnea.engine.result;

/** The kind of signal in which events were scored. */
public enum BreathingSource {
  NASAL_PRESSURE,
  THERMAL_FLOW,
  CPAP_FLOW,
  /** Airflow from a sensor that the file does not name. */
  AIRFLOW,
  SOUND,
  EFFORT_BELT,
  CHEST_ACCELEROMETER,
  RADAR,
  MAT;

  public boolean isMeasuredAirflow() {
    return this == NASAL_PRESSURE || this == THERMAL_FLOW || this == CPAP_FLOW || this == AIRFLOW;
  }

  /** Whether it follows the chest, and not the air. */
  public boolean isMovement() {
    return !isMeasuredAirflow() && this != SOUND;
  }

  public String wireName() {
    return WireNames.of(this);
  }
}
