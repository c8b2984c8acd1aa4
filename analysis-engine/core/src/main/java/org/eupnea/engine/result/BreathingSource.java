package org.eupnea.engine.result;

import org.eupnea.engine.recording.Sensor;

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

  /** The kind of sensor that gives it. */
  public Sensor sensor() {
    return switch (this) {
      case NASAL_PRESSURE, THERMAL_FLOW, CPAP_FLOW, AIRFLOW -> Sensor.FLOW;
      case SOUND -> Sensor.SOUND;
      case EFFORT_BELT -> Sensor.EFFORT;
      case CHEST_ACCELEROMETER -> Sensor.ACCEL;
      case RADAR -> Sensor.RADAR;
      case MAT -> Sensor.MAT;
    };
  }

  public String wireName() {
    return WireNames.of(this);
  }
}
