package org.eupnea.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Corrections to a result, by a reviewer or, for the bedtime, by the patient.
 *
 * @param events the whole list as edited
 * @param excluded time to leave out, with its events
 * @param sleepStartSeconds time before this is left out
 * @param sleepEndSeconds time from this on is left out
 * @param excludedChannels time to leave out of one signal, with its events, while the others stand
 */
public record Review(
    List<Event> events,
    List<Span> excluded,
    @Nullable Double sleepStartSeconds,
    @Nullable Double sleepEndSeconds,
    List<ChannelSpan> excludedChannels) {
  public Review {
    events = List.copyOf(events);
    excluded = List.copyOf(excluded);
    excludedChannels = List.copyOf(excludedChannels);
  }

  /** A review that leaves no signal out alone. */
  public Review(
      List<Event> events,
      List<Span> excluded,
      @Nullable Double sleepStartSeconds,
      @Nullable Double sleepEndSeconds) {
    this(events, excluded, sleepStartSeconds, sleepEndSeconds, List.of());
  }
}
