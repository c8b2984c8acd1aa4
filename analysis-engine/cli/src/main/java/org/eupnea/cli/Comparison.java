package org.eupnea.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Stage;
import org.jspecify.annotations.Nullable;

/**
 * One night's result beside its reference.
 *
 * @param ahi the reference's index, where it is given in place of events
 * @param expected the reference's apneas and hypopneas in the scored time
 * @param found ours in that time
 * @param matched for each of ours
 */
record Comparison(
    String name,
    Reference reference,
    @Nullable Double ahi,
    Result result,
    List<Span> expected,
    List<Span> found,
    boolean[] matched) {
  static Comparison of(String name, Reference reference, @Nullable Double ahi, Result result) {
    List<Event> events = reference.events();
    List<Span> expected = events == null ? List.of() : reference.counted(events);
    List<Span> found = events == null ? List.of() : reference.counted(result.events());
    return new Comparison(
        name, reference, ahi, result, expected, found, Agreement.matched(expected, found));
  }

  /** Whether both sides scored apneas and hypopneas. */
  boolean hasEvents() {
    return hasReferenceEvents() && !isCarried();
  }

  boolean hasIndex() {
    return hasReferenceEvents() || ahi != null;
  }

  private boolean hasReferenceEvents() {
    return reference.events() != null && reference.scoredSeconds() > 0;
  }

  /** Whether our index rests on the oximeter or the heart. */
  private boolean isCarried() {
    return result.valid() && result.rei() == null;
  }

  /**
   * For each minute that the reference scored, whether our heart cycles agree. Empty with no beats.
   */
  List<Boolean> minutesRight() {
    if (!result.method().sensors().contains(Sensor.HEART)) {
      return List.of();
    }
    Set<Integer> ours =
        Reference.minutesOf(
            result.events().stream()
                .filter(event -> event.type() == EventType.HEART_CYCLE)
                .map(event -> new Span(event.onsetSeconds(), event.durationSeconds()))
                .toList());
    return reference.apneaMinutes().entrySet().stream()
        .map(minute -> minute.getValue() == ours.contains(minute.getKey()))
        .toList();
  }

  boolean isInLikelyRange() {
    Index index = result.index();
    return index != null
        && index.likelyLow() != null
        && index.likelyHigh() != null
        && index.likelyLow() <= expectedPerHour()
        && expectedPerHour() <= index.likelyHigh();
  }

  int matches() {
    return Masks.count(matched);
  }

  double f1() {
    return !hasEvents() ? Double.NaN : 2.0 * matches() / (expected.size() + found.size());
  }

  /** Events an hour of the scored time, as is the next. Without events, the index as given. */
  double expectedPerHour() {
    return ahi != null && !hasReferenceEvents()
        ? ahi
        : expected.size() * 3600 / reference.scoredSeconds();
  }

  double foundPerHour() {
    Index index = result.index();
    return hasEvents()
        ? found.size() * 3600 / reference.scoredSeconds()
        : index == null ? Double.NaN : index.perHour();
  }

  /** The reference's stages, or ours, for the epochs that the reference scored. */
  List<Stage> stages(boolean ours) {
    List<Stage> stages = new ArrayList<>();
    for (int epoch = 0; epoch < reference.hypnogram().size(); epoch++) {
      Stage expectedStage = reference.hypnogram().get(epoch);
      if (expectedStage != Stage.UNKNOWN) {
        stages.add(
            !ours
                ? expectedStage
                : epoch < result.hypnogram().size()
                    ? result.hypnogram().get(epoch)
                    : Stage.UNKNOWN);
      }
    }
    return stages;
  }

  double sleepMinutes(boolean ours) {
    return stages(ours).stream().filter(Stage::isSleep).count() * Stage.EPOCH_SECONDS / 60.0;
  }
}
