package org.eupnea.engine.result;

/**
 * A stretch of one signal.
 *
 * @param channel {@link Trace#BREATHING}, {@link Trace#SPO2} or {@link Trace#PULSE}
 */
public record ChannelSpan(String channel, double onsetSeconds, double durationSeconds) {
  public Span span() {
    return new Span(onsetSeconds, durationSeconds);
  }
}
