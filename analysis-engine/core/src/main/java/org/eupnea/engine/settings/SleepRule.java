package org.eupnea.engine.settings;

/** How sleep is told from wake, and one stage from another. */
public enum SleepRule {
  /** Learned from neighbouring epochs. A confirmed event marks its epochs as sleep. */
  DEFAULT("default"),
  /** The ratio, level and stability tests, and the staging rules, as published. */
  PUBLISHED("published"),
  /** Wake as {@link #PUBLISHED}; stages from the published wavelet features. */
  WAVELET("wavelet");

  private final String wireName;

  SleepRule(String wireName) {
    this.wireName = wireName;
  }

  public String wireName() {
    return wireName;
  }
}
