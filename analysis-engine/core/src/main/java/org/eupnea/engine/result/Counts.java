package org.eupnea.engine.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The night's events in figures, over monitoring time.
 *
 * @param byType has every type
 * @param apneas of any type
 * @param snoringPeriods runs of snores within 5 s of each other
 * @param rdi the index plus RERAs and unspecified events, over the index's own denominator
 * @param centralIndex central apneas an hour, over that denominator too
 * @param centralShare central apneas among all apneas and hypopneas, from 0 to 1
 */
public record Counts(
    Map<EventType, Tally> byType,
    Tally apneas,
    Tally snoringPeriods,
    @Nullable Double rdi,
    @Nullable Double centralIndex,
    double centralShare) {
  public Counts {
    byType = Collections.unmodifiableMap(new LinkedHashMap<>(byType));
  }

  public Tally of(EventType type) {
    return byType.getOrDefault(type, Tally.NONE);
  }
}
