package org.eupnea.engine.summary;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.oximetry.Oximeter;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.Positions;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Review;
import org.eupnea.engine.result.Sleep;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Stage;
import org.jspecify.annotations.Nullable;

/** Lays a review over a result. */
public final class Reviews {
  private Reviews() {}

  public static Findings apply(Result result, Review review) {
    int seconds = Math.max(1, Maths.ceil(result.recordingSeconds()));
    List<Span> leftOut = leftOut(review, seconds);
    boolean[] kept = without(leftOut, seconds);
    List<Event> events = new ArrayList<>();
    List<Span> invalid = new ArrayList<>(result.invalidSpans());
    invalid.addAll(leftOut);
    for (Event event : review.events()) {
      int middle = Maths.floor(event.middleSeconds());
      if (middle >= 0 && middle < seconds && kept[middle]) {
        events.add(event);
      }
      if (event.type() == EventType.ARTIFACT) {
        invalid.add(new Span(event.onsetSeconds(), event.durationSeconds()));
      }
    }
    List<Stage> hypnogram = new ArrayList<>(result.hypnogram());
    for (int epoch = 0; epoch < hypnogram.size(); epoch++) {
      if (Masks.count(kept, epoch * Stage.EPOCH_SECONDS, (epoch + 1) * Stage.EPOCH_SECONDS) == 0) {
        hypnogram.set(epoch, Stage.UNKNOWN);
      }
    }
    Sleep sleep = result.sleep();
    boolean[] awake = without(sleep == null ? List.of() : sleep.spans(), seconds);
    Positions positions = result.positions();
    return new Findings(
        result.engineVersion(),
        result.method(),
        result.recordingSeconds(),
        without(invalid, seconds),
        events,
        hypnogram,
        Masks.of(seconds, s -> kept[s] && !awake[s]),
        sleep != null && sleep.fromMotion(),
        positions == null ? List.of() : positions.spans(),
        result.breathsPerMinute(),
        oximetry(result.oximetry(), review.events()),
        result.pulse(),
        result.airflow(),
        Notices.aboutSignals(result.warnings()),
        Notices.doubts(result));
  }

  private static List<Span> leftOut(Review review, int seconds) {
    List<Span> spans = new ArrayList<>(review.excluded());
    Double start = review.sleepStartSeconds();
    Double end = review.sleepEndSeconds();
    if (start != null) {
      spans.add(new Span(0, start));
    }
    if (end != null) {
      spans.add(new Span(end, seconds - end));
    }
    return spans;
  }

  private static boolean[] without(List<Span> spans, int seconds) {
    boolean[] mask = Masks.of(seconds, s -> true);
    for (Span span : spans) {
      Masks.set(mask, Maths.round(span.onsetSeconds()), Maths.round(span.endSeconds()), false);
    }
    return mask;
  }

  /** The readings are not in a result, so the oximeter's figures stay those of all its time. */
  private static @Nullable Oximetry oximetry(@Nullable Oximetry old, List<Event> events) {
    return old == null
        ? null
        : new Oximetry(
            old.seconds(),
            Oximeter.index(events, 3, old.seconds()),
            Oximeter.index(events, 4, old.seconds()),
            old.meanPercent(),
            old.lowestPercent(),
            old.secondsBelow90(),
            old.shareBelow90(),
            old.hypoxicBurden());
  }
}
