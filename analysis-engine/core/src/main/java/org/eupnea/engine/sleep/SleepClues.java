package org.eupnea.engine.sleep;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.eupnea.engine.breathing.Accelerometer;
import org.eupnea.engine.breathing.Breath;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.heart.Heartbeats;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Everything that sleep is judged from.
 *
 * @param breaths those of {@code breathing}
 * @param moving for each second, whether any sensor shows movement
 * @param pulse for each second, and NaN where there is none
 * @param events of every type, in order of onset
 */
public record SleepClues(
    int seconds,
    @Nullable Breathing breathing,
    List<Breath> breaths,
    @Nullable Accelerometer accelerometer,
    @Nullable Channel counts,
    boolean[] moving,
    double[] pulse,
    List<Event> events,
    Settings settings,
    @Nullable Heartbeats heart) {
  static final int EPOCH = Stage.EPOCH_SECONDS;

  private static final double CONFIRMED = 0.8;

  /** The jerk that ends an event comes between these times around its end. */
  private static final int JERK_FROM_SECONDS = -5;

  private static final int JERK_TO_SECONDS = 15;

  /** Clues without beat-to-beat intervals. */
  public SleepClues(
      int seconds,
      @Nullable Breathing breathing,
      List<Breath> breaths,
      @Nullable Accelerometer accelerometer,
      @Nullable Channel counts,
      boolean[] moving,
      double[] pulse,
      List<Event> events,
      Settings settings) {
    this(seconds, breathing, breaths, accelerometer, counts, moving, pulse, events, settings, null);
  }

  /** Whether there is a pulse for most of the night. */
  boolean hasPulse() {
    return Series.known(pulse).length >= seconds / 2.0;
  }

  /** The logarithm of each epoch's pulse. */
  double[] logPulse() {
    double[] means = Sampling.blockMeans(pulse, EPOCH);
    return Series.of(means.length, e -> Maths.log(means[e]));
  }

  int epochs() {
    return (seconds + EPOCH - 1) / EPOCH;
  }

  /** An event so sure that it shows the patient to be asleep. */
  static boolean isConfirmed(Event event) {
    return event.type().isApneaOrHypopnea()
        && (event.confidence() >= CONFIRMED
            || (event.type().isApnea() && event.confidence() >= 0.5));
  }

  /** For each second, whether a confirmed event or the recovery from it is under way. */
  boolean[] disturbed() {
    boolean[] disturbed = new boolean[seconds];
    for (Event event : events) {
      if (isConfirmed(event)) {
        Masks.set(
            disturbed,
            Maths.floor(event.onsetSeconds()),
            Maths.floor(event.endSeconds()) + JERK_TO_SECONDS,
            true);
      }
    }
    return disturbed;
  }

  /** These movements without those that end an event, which are no awakening. */
  boolean[] withoutJerks(boolean[] movement) {
    boolean[] kept = movement.clone();
    for (Event event : events) {
      if (isConfirmed(event)) {
        int end = Maths.floor(event.endSeconds());
        Masks.set(kept, end + JERK_FROM_SECONDS, end + JERK_TO_SECONDS, false);
      }
    }
    return kept;
  }

  /** For each epoch, how many of its seconds are true. */
  double[] countEachEpoch(boolean[] mask) {
    return Series.of(epochs(), epoch -> Masks.count(mask, epoch * EPOCH, (epoch + 1) * EPOCH));
  }

  /** For each epoch, whether most of its seconds are true. */
  boolean[] mostly(boolean[] mask) {
    return Masks.of(
        epochs(),
        epoch -> Masks.share(mask, epoch * EPOCH, Math.min(seconds, (epoch + 1) * EPOCH)) >= 0.5);
  }

  /** A measure of the breaths for each second: NaN between them, and during movement. */
  double[] eachSecond(IntToDoubleFunction ofBreath) {
    double[] out = Series.filled(seconds, Double.NaN);
    for (int i = 0; i + 1 < breaths.size(); i++) {
      int from = Maths.round(breaths.get(i).onsetSeconds());
      int to = Math.min(seconds, Maths.round(breaths.get(i + 1).onsetSeconds()));
      if (to - from <= 15 && Masks.count(moving, from, to) == 0) {
        Arrays.fill(out, from, Math.max(from, to), ofBreath.applyAsDouble(i));
      }
    }
    return out;
  }

  /** From a breath's onset to the next one's. */
  double intervalSeconds(int breath) {
    return breaths.get(breath + 1).onsetSeconds() - breaths.get(breath).onsetSeconds();
  }

  /** Ready-made counts summed over each epoch, and NaN where there are none. */
  double[] readyCounts(Channel channel) {
    float[] samples = channel.samples();
    double[] each =
        Series.of(
            seconds,
            s -> {
              int at = Maths.floor((s + 0.5) * channel.hz());
              return at < samples.length && samples[at] >= 0 && samples[at] < 1e30
                  ? samples[at] * channel.hz()
                  : Double.NaN;
            });
    return Series.scaled(Sampling.blockMeans(each, EPOCH), EPOCH);
  }
}
