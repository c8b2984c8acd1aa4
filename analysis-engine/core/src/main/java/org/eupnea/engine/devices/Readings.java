package org.eupnea.engine.devices;

/** Takes what a sensor measured. A value that the sensor marks as missing or doubtful is NaN. */
public interface Readings {
  /** Its time is on the sensor's own clock, or NaN for a sensor that has none. */
  void acceleration(double deviceMs, double xG, double yG, double zG);

  void oximetry(double spo2Percent, double beatsPerMinute);

  void pulse(double beatsPerMinute);

  void beatInterval(double ms);
}
