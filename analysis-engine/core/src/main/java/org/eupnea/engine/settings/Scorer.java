package org.eupnea.engine.settings;

/** The rule that finds apneas and hypopneas. */
public enum Scorer {
  /** Candidates against a running baseline, each then verified. */
  DEFAULT("default"),
  /** Each breath against the last one before a fall, as published. */
  BREATH_TO_BREATH("breath-to-breath"),
  /** Normalised loudness against two fixed levels, as published. */
  FIXED_THRESHOLD("fixed-threshold");

  private final String wireName;

  Scorer(String wireName) {
    this.wireName = wireName;
  }

  public String wireName() {
    return wireName;
  }
}
