package org.eupnea.backend.analysis;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Problem;
import org.eupnea.engine.Engine;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Review;
import org.eupnea.engine.result.Span;
import org.jspecify.annotations.Nullable;

/**
 * A reviewer's layer over an analysis. It names events by their time, so it fits a reanalysis too.
 * To move or retype an event is to remove it and add another.
 *
 * @param added each takes the place of the engine's events that it covers
 * @param excluded time to leave out, with its events
 */
public record Edits(
    List<Mark> added,
    List<Mark> removed,
    List<Span> excluded,
    @Nullable Double sleepStartSeconds,
    @Nullable Double sleepEndSeconds) {
  static final Edits NONE = new Edits(List.of(), List.of(), List.of(), null, null);
  private static final int MAX_MARKS = 5000;

  public boolean any() {
    return !equals(NONE);
  }

  /** The result under these edits and, where they set no times, the patient's own. */
  Result over(Result original, Night night) {
    List<Event> events = new ArrayList<>();
    for (Event event : original.events()) {
      if (Stream.concat(removed.stream(), added.stream()).noneMatch(mark -> mark.covers(event))) {
        events.add(event);
      }
    }
    added.forEach(mark -> events.add(mark.event()));
    events.sort(Comparator.comparingDouble(Event::onsetSeconds));
    return Engine.recount(
        original,
        new Review(
            events,
            excluded,
            sleepStartSeconds == null ? night.bedtimeSeconds : sleepStartSeconds,
            sleepEndSeconds == null ? night.wakingSeconds : sleepEndSeconds));
  }

  /** For a reanalysis whose zero has moved. */
  Edits shifted(double seconds) {
    return new Edits(
        added.stream().map(mark -> mark.shifted(seconds)).toList(),
        removed.stream().map(mark -> mark.shifted(seconds)).toList(),
        excluded.stream()
            .map(span -> new Span(span.onsetSeconds() + seconds, span.durationSeconds()))
            .toList(),
        sleepStartSeconds == null ? null : Double.valueOf(sleepStartSeconds + seconds),
        sleepEndSeconds == null ? null : Double.valueOf(sleepEndSeconds + seconds));
  }

  Edits checked(double recordingSeconds) {
    double end = Math.ceil(recordingSeconds);
    Edits edits =
        new Edits(
            Check.list("added", added, MAX_MARKS),
            Check.list("removed", removed, MAX_MARKS),
            Check.list("excluded", excluded, MAX_MARKS),
            Check.optionalNumber("sleepStartSeconds", sleepStartSeconds, 0, end),
            Check.optionalNumber(
                "sleepEndSeconds",
                sleepEndSeconds,
                requireNonNullElse(sleepStartSeconds, 0.0),
                end));
    for (Mark mark : edits.added) {
      requireWithin(mark.onsetSeconds(), mark.durationSeconds(), end);
      if (Check.given("type", mark.type()).isApneaOrHypopnea() && mark.durationSeconds() < 10) {
        throw Problem.invalid(
            "durationSeconds", "An apnea or a hypopnea lasts at least 10 seconds.");
      }
      if (edits.added.stream()
              .filter(other -> other.type() != null && mark.covers(other.event()))
              .count()
          > 1) {
        throw Problem.invalid(
            "added", "Two added events cover the same time, and would be counted twice.");
      }
    }
    edits.removed.forEach(mark -> Check.given("type", mark.type()));
    edits.excluded.forEach(span -> requireWithin(span.onsetSeconds(), span.durationSeconds(), end));
    return edits;
  }

  private static void requireWithin(
      double onsetSeconds, double durationSeconds, double endSeconds) {
    Check.number("onsetSeconds", onsetSeconds, 0, endSeconds);
    Check.number("durationSeconds", durationSeconds, 0.1, endSeconds - onsetSeconds + 1);
  }
}
