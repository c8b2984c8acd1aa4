package org.eupnea.engine.result;

import org.jspecify.annotations.Nullable;

/**
 * The totals of some events within the monitoring time.
 *
 * @param perHour null on an invalid night, and where no sensor could have found such an event
 * @param timeShare of the monitoring time, from 0 to 1
 */
public record Tally(
    int count,
    @Nullable Double perHour,
    double timeShare,
    double meanSeconds,
    double longestSeconds) {
  public static final Tally NONE = new Tally(0, null, 0, 0, 0);
}
