package org.eupnea.engine.result;

/** A stretch of the night. */
public record Span(double onsetSeconds, double durationSeconds) {
  public double endSeconds() {
    return onsetSeconds + durationSeconds;
  }

  public boolean contains(double seconds) {
    return seconds >= onsetSeconds && seconds < endSeconds();
  }
}
