package org.eupnea.engine.sleep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eupnea.engine.breathing.Accelerometer;
import org.eupnea.engine.breathing.Breath;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Example;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;
import org.jspecify.annotations.Nullable;

/** The published ratio, level and stability tests, on epochs of 30 s that overlap by 10 s. */
final class PublishedWake {
  private static final int HZ = Breathing.HZ;
  private static final int EPOCH = Stage.EPOCH_SECONDS;
  private static final int OVERLAP_SECONDS = 10;

  /** A still sensor's 95th percentile is zero, or its own noise. */
  private static final double LEAST_SCALE_G = 0.01;

  /** The mean coefficient of variation of the six measures, below which breathing is stable. */
  private static final double STABLE = 0.2;

  private final SleepClues clues;

  /** For each of this rule's epochs. NaN where nothing was recorded. */
  private final double[] counts;

  private final int stepSeconds;

  private PublishedWake(SleepClues clues, double[] counts, int stepSeconds) {
    this.clues = clues;
    this.counts = counts;
    this.stepSeconds = stepSeconds;
  }

  /** Null without a motion sensor. Ready-made counts come in epochs that do not overlap. */
  static @Nullable PublishedWake of(SleepClues clues) {
    Accelerometer sensor = clues.accelerometer();
    Channel ready = clues.counts();
    if (sensor != null && Masks.count(sensor.recorded()) > 0) {
      return new PublishedWake(clues, counts(sensor), EPOCH - OVERLAP_SECONDS);
    }
    return ready == null ? null : new PublishedWake(clues, clues.readyCounts(ready), EPOCH);
  }

  private static double[] counts(Accelerometer sensor) {
    int seconds = sensor.recorded().length;
    double[] sum = new double[seconds * HZ];
    for (double[] shake : sensor.shakes()) {
      double[] size = Series.abs(shake);
      double scale = Math.max(LEAST_SCALE_G, Series.percentile(size, 95));
      for (int i = 0; i < sum.length; i++) {
        sum[i] += size[i] / scale;
      }
    }
    double[] squares = Series.of(sum.length, i -> sum[i] * sum[i]);
    int step = EPOCH - OVERLAP_SECONDS;
    return Series.of(
        Math.max(1, (seconds - OVERLAP_SECONDS + step - 1) / step),
        e ->
            Masks.share(sensor.recorded(), e * step, Math.min(seconds, e * step + EPOCH)) < 0.5
                ? Double.NaN
                : Math.sqrt(Series.mean(squares, e * step * HZ, (e * step + EPOCH) * HZ)));
  }

  /** Each epoch's count and the one before it. */
  List<Example> examples() {
    List<Example> examples = new ArrayList<>();
    for (int e = 0; e < counts.length; e++) {
      if (!Double.isNaN(counts[e])) {
        examples.add(
            new Example(
                Learned.WAKE_THRESHOLDS,
                new Span(e * (double) stepSeconds, EPOCH),
                new double[] {counts[e], previous(e)}));
      }
    }
    return examples;
  }

  private double previous(int epoch) {
    return epoch == 0 || Double.isNaN(counts[epoch - 1]) ? counts[epoch] : counts[epoch - 1];
  }

  /** Wake, sleep or unknown for each second. Sleep is the union of the sleep epochs. */
  Stage[] eachSecond() {
    // A ratio, a percentile, and the level that it had in training, which is 0 before any.
    double[] thresholds = clues.settings().model().weights(Learned.WAKE_THRESHOLDS);
    double level = thresholds[2] > 0 ? thresholds[2] : Series.percentile(counts, thresholds[1]);
    boolean[] obstructed = obstructed();
    Stage[] seconds = new Stage[clues.seconds()];
    Arrays.fill(seconds, Stage.UNKNOWN);
    for (int e = 0; e < counts.length; e++) {
      int from = e * stepSeconds;
      int to = Math.min(seconds.length, from + EPOCH);
      Accelerometer sensor = clues.accelerometer();
      boolean stirred =
          stepSeconds == EPOCH || sensor == null || Masks.count(sensor.moving(), from, to) > 0;
      Stage stage;
      if (Double.isNaN(counts[e])) {
        stage = Stage.UNKNOWN;
      } else if (stirred && (counts[e] > thresholds[0] * previous(e) || counts[e] > level)) {
        stage = Stage.WAKE;
      } else {
        stage = ofStillEpoch(from, to, obstructed);
      }
      for (int s = from; s < to; s++) {
        seconds[s] = seconds[s] == Stage.SLEEP || stage == Stage.UNKNOWN ? seconds[s] : stage;
      }
    }
    return seconds;
  }

  private Stage ofStillEpoch(int from, int to, boolean[] obstructed) {
    Breathing breathing = clues.breathing();
    if (breathing == null || breathing.source() == BreathingSource.CHEST_ACCELEROMETER) {
      return Stage.SLEEP;
    }
    if (Masks.share(breathing.usable(), from, to) < 0.5) {
      return Stage.UNKNOWN;
    }
    return Masks.count(obstructed, from, to) > 0 || isStable(from, to) ? Stage.SLEEP : Stage.WAKE;
  }

  private boolean[] obstructed() {
    boolean[] obstructed = new boolean[clues.seconds()];
    List<EventType> signs =
        List.of(
            EventType.SNORE,
            EventType.FLOW_LIMITATION,
            EventType.RERA,
            EventType.HYPOPNEA,
            EventType.OBSTRUCTIVE_APNEA,
            EventType.MIXED_APNEA);
    for (Event event : clues.events()) {
      if (signs.contains(event.type())) {
        Masks.set(
            obstructed, Maths.floor(event.onsetSeconds()), Maths.ceil(event.endSeconds()), true);
      }
    }
    return obstructed;
  }

  private boolean isStable(int from, int to) {
    List<Breath> all = clues.breaths();
    int first = 0;
    for (int step = Integer.highestOneBit(all.size()); step > 0; step /= 2) {
      first +=
          first + step <= all.size() && all.get(first + step - 1).onsetSeconds() < from ? step : 0;
    }
    int end = first;
    while (end < all.size() && all.get(end).onsetSeconds() < to) {
      end++;
    }
    List<Breath> breaths = all.subList(first, end);
    if (breaths.size() < 3) {
      return false;
    }
    double spread =
        Series.spread(Series.of(breaths, Breath::volume))
            + Series.spread(Series.of(breaths, breath -> breath.turn() - breath.onset()))
            + Series.spread(Series.of(breaths, breath -> 1.0 / (breath.end() - breath.onset())))
            + Series.spread(Series.of(breaths, Breath::peakIn))
            + Series.spread(
                Series.of(
                    breaths,
                    breath ->
                        (breath.trough() - breath.onset())
                            / (double) (breath.end() - breath.onset())))
            + Series.spread(
                Series.of(
                    breaths.size() - 1, i -> breaths.get(i + 1).onset() - breaths.get(i).onset()));
    return spread / 6 < STABLE;
  }
}
