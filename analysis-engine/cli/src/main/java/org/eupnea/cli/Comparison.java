package org.eupnea.cli;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Stage;

/**
 * One night's result beside its reference.
 *
 * @param expected the reference's apneas and hypopneas in the scored time
 * @param found ours in that time
 * @param matched for each of ours
 */
record Comparison(
    String name,
    Reference reference,
    Result result,
    List<Span> expected,
    List<Span> found,
    boolean[] matched) {
  static Comparison of(String name, Reference reference, Result result) {
    List<Event> events = reference.events();
    List<Span> expected = events == null ? List.of() : reference.counted(events);
    List<Span> found = events == null ? List.of() : reference.counted(result.events());
    return new Comparison(
        name, reference, result, expected, found, Agreement.matched(expected, found));
  }

  boolean hasEvents() {
    return reference.events() != null && reference.scoredSeconds() > 0;
  }

  int matches() {
    return Masks.count(matched);
  }

  double f1() {
    return 2.0 * matches() / (expected.size() + found.size());
  }

  /** Events an hour of the scored time, as is the next. */
  double expectedPerHour() {
    return expected.size() * 3600 / reference.scoredSeconds();
  }

  double foundPerHour() {
    return found.size() * 3600 / reference.scoredSeconds();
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
