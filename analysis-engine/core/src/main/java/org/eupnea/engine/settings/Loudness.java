package org.eupnea.engine.settings;

/** How sound frames become one loudness for each instant. */
public enum Loudness {
  /** The bands in which breathing stands out from the room, less the room's own noise. */
  ADAPTIVE("adaptive"),
  BAND_RMS("band-rms"),
  FFT_SUM("fft-sum"),
  /** Needs a resonator in the cannula's tube, as does the next. */
  RESONATOR_POWER("resonator-power"),
  RESONATOR_SHIFT("resonator-shift");

  private final String wireName;

  Loudness(String wireName) {
    this.wireName = wireName;
  }

  public String wireName() {
    return wireName;
  }
}
