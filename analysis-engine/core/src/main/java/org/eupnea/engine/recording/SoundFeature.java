package org.eupnea.engine.recording;

/** The integers in a sound frame. Chunks name a feature by its wire name, which never changes. */
public enum SoundFeature {
  BAND_RMS("rms"),
  FLAGS("flags");

  private final String wireName;

  SoundFeature(String wireName) {
    this.wireName = wireName;
  }

  public String wireName() {
    return wireName;
  }
}
