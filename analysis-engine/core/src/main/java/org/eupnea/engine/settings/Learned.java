package org.eupnea.engine.settings;

/** The parts of the engine that have weights. docs/methods.md lists each one's features. */
public enum Learned {
  /** Whether a fall in breathing is an event, from breathing alone. */
  EVENTS("events"),
  EVENTS_WITH_OXIMETER("events-with-oximeter"),
  SNORES("snores"),
  /** Whether an epoch is wake, from activity counts. */
  WAKE("wake"),
  /** The ratio and the level of the published wake tests. */
  WAKE_THRESHOLDS("wake-thresholds"),
  /** A row for each of wake, light, deep and REM, as have the next two. */
  STAGES("stages"),
  PUBLISHED_STAGES("published-stages"),
  WAVELET_STAGES("wavelet-stages"),
  /** Whether the heart rate's swings in an epoch are those of apnea. */
  HEART_CYCLES("heart-cycles"),
  /** Whether an epoch is wake, from activity counts and the pulse. */
  WAKE_WITH_PULSE("wake-with-pulse"),
  /** Rows as {@link #STAGES} has, from beat-to-beat intervals. */
  HEART_STAGES("heart-stages"),
  /** The same from movement and the pulse. */
  PULSE_STAGES("pulse-stages");

  private final String wireName;

  Learned(String wireName) {
    this.wireName = wireName;
  }

  public String wireName() {
    return wireName;
  }
}
