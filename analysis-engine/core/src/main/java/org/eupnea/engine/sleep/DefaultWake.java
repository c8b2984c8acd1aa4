package org.eupnea.engine.sleep;

import java.util.Arrays;
import org.eupnea.engine.breathing.Accelerometer;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;
import org.eupnea.engine.settings.Model;
import org.jspecify.annotations.Nullable;

/** Tells wake from sleep by the movement in and around each epoch, and the time since bedtime. */
final class DefaultWake {
  private static final double LEAST_PROBABILITY = 0.25;
  private static final double LEAST_PROBABILITY_WITH_PULSE = 0.3;

  /** The resting pulse is the lowest fifth of this many epochs on either side. */
  private static final int RESTING_EPOCHS = 40;

  /** Seconds of movement an epoch, over an ordinary night. */
  private static final double USUAL_MOVEMENT = 0.6;

  private static final double FALLING_ASLEEP_EPOCHS = 40;

  /** For each epoch, as a multiple of an ordinary night's mean. NaN where nothing was recorded. */
  private final double[] activity;

  private DefaultWake(double[] activity) {
    this.activity = activity;
  }

  /** Null without a motion sensor. */
  static @Nullable DefaultWake of(SleepClues clues) {
    Accelerometer sensor = clues.accelerometer();
    Channel counts = clues.counts();
    if (sensor != null && Masks.count(sensor.recorded()) > 0) {
      double[] seconds = clues.countEachEpoch(clues.withoutJerks(sensor.moving()));
      double[] smooth = Windows.mean(Windows.mean(seconds, 1), 1);
      return new DefaultWake(
          Masks.keep(Series.scaled(smooth, 1 / USUAL_MOVEMENT), clues.mostly(sensor.recorded())));
    }
    if (counts == null) {
      return null;
    }
    // Every maker counts in units of its own, so the night's mean has to serve as the scale.
    double[] ready = clues.readyCounts(counts);
    boolean[] disturbed = clues.mostly(clues.disturbed());
    double rest = Series.percentile(ready, 10);
    double mean = Series.mean(ready) - rest;
    return Double.isNaN(mean)
        ? null
        : new DefaultWake(
            Series.of(
                ready.length,
                e ->
                    Double.isNaN(ready[e])
                        ? ready[e]
                        : disturbed[e] ? 0 : Maths.ratio(Math.max(0, ready[e] - rest), mean)));
  }

  double[] activity() {
    return activity;
  }

  double[][] features() {
    double[] large =
        Series.of(activity.length, e -> activity[e] > 0 ? Maths.log(1 + activity[e] / 3) : 0);
    double[] near = Windows.mean(large, 15);
    double[] far = Windows.mean(large, 40);
    int first =
        Math.max(
            0,
            Series.argMax(
                Series.of(activity.length, e -> Double.isNaN(activity[e]) ? 0 : 1),
                0,
                activity.length));
    double[][] features = new double[activity.length][];
    for (int e = 0; e < activity.length; e++) {
      double early = Maths.exp(Math.min(0, first - e) / FALLING_ASLEEP_EPOCHS);
      features[e] = new double[] {Maths.log(1 + 2 * activity[e]), near[e], far[e], early};
    }
    return features;
  }

  /** The same, and how far the pulse stands above its resting level. */
  double[][] featuresWithPulse(SleepClues clues) {
    double[] rate = clues.logPulse();
    double[] resting = Windows.percentile(rate, RESTING_EPOCHS, 20);
    double[] above = Series.minus(rate, resting);
    double usual = Series.median(above);
    double[][] features = features();
    for (int e = 0; e < features.length; e++) {
      features[e] = Arrays.copyOf(features[e], features[e].length + 1);
      features[e][features[e].length - 1] = Maths.clamp(10 * (above[e] - usual), -2, 2.5);
    }
    return features;
  }

  /** Wake, sleep or unknown, for each epoch. */
  Stage[] stages(SleepClues clues) {
    Model model = clues.settings().model();
    boolean pulse = clues.hasPulse();
    double[][] features = pulse ? featuresWithPulse(clues) : features();
    Learned part = pulse ? Learned.WAKE_WITH_PULSE : Learned.WAKE;
    double least = pulse ? LEAST_PROBABILITY_WITH_PULSE : LEAST_PROBABILITY;
    Stage[] stages = new Stage[features.length];
    for (int e = 0; e < stages.length; e++) {
      if (Double.isNaN(activity[e])) {
        stages[e] = Stage.UNKNOWN;
      } else {
        // The hour alone must not turn a sensor that lies still into wake.
        boolean stirred = Series.max(activity, e - 40, e + 41) > 0;
        stages[e] =
            stirred && model.probability(part, features[e]) > least ? Stage.WAKE : Stage.SLEEP;
      }
    }
    return stages;
  }
}
