package org.eupnea.engine.hearing;

import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;

/**
 * Recognises noise suppression, and undoes it. It turns faint sound down more than loud sound, so a
 * shallow breath seems a pause. It stretches a hiss's own flicker just as much, and the flicker of
 * an untouched hiss is known from its band's width. That gives the stretch at each level.
 */
final class NoiseSuppression {
  private static final double BIN_DB = 3;
  private static final int BINS = 16;

  /** The bins in which quiet breaths lie. Louder ones hold snores, which flicker of themselves. */
  private static final int QUIET_BINS = 6;

  private static final int LEAST_FRAMES = 100;

  /** Real breaths flicker up to 1.7 times as much as pure noise. */
  private static final double LEAST_STRETCH = 2.1;

  /**
   * A larger change of level from frame to frame is a sound's edge, in level steps of both bands.
   */
  private static final int STEADY_STEPS = 32;

  private static final int MOST_STEPS = 64;

  private NoiseSuppression() {}

  /** Changes the bands in place, and returns whether it did. */
  static boolean undo(Bands bands, BandPower[] powers) {
    int upper = Bands.FIRST_UPPER + 1;
    int band = powers[upper].isEmpty() ? Bands.FIRST_UPPER - 1 : upper;
    double[] stretches = stretches(bands, powers, band);
    double[] held = Series.of(QUIET_BINS, bin -> Math.min(stretches[bin], stretches[bin + 1]));
    if (Series.max(held, 0, held.length) < LEAST_STRETCH) {
      return false;
    }
    double[] undone = new double[BINS + 1];
    for (int bin = 0; bin < BINS; bin++) {
      undone[bin + 1] = undone[bin] + BIN_DB / stretches[bin];
    }
    for (BandPower power : powers) {
      for (int i = 0; i < power.samples.length; i++) {
        double floor = power.floor[i / BandPower.STEP];
        if (power.samples[i] > floor) {
          double bins = Maths.decibels(power.samples[i] / floor) / BIN_DB;
          int bin = Math.min(BINS - 1, Maths.floor(bins));
          power.samples[i] =
              (float)
                  (floor
                      * Maths.power(undone[bin] + (bins - bin) * (undone[bin + 1] - undone[bin])));
        }
      }
    }
    return true;
  }

  /**
   * For each level above the floor, from the difference of two bands, which a breath's rise leaves
   * alone.
   */
  private static double[] stretches(Bands bands, BandPower[] powers, int band) {
    short[] high = bands.frames.column(Bands.ALL.get(band));
    short[] low = bands.frames.column(Bands.ALL.get(band - 1));
    double[][] counts = new double[BINS][MOST_STEPS];
    int framesPerStep = SoundFrames.HZ / BandPower.STEP_HZ;
    for (int i = 2; i < Math.min(high.length, bands.live.length); i += 2) {
      int sum = high[i] + low[i];
      int earlier = high[i - 2] + low[i - 2];
      if (bands.live[i]
          && bands.live[i - 2]
          && !rumbles(powers, i / framesPerStep, powers[band].overFloor(i / framesPerStep))
          && Math.abs(sum - earlier) < STEADY_STEPS) {
        double floor =
            Maths.decibels(
                    powers[band].floor[i / framesPerStep]
                        * (double) powers[band - 1].floor[i / framesPerStep])
                / 2;
        int bin = Maths.floor(((sum + earlier) * SoundFeature.LEVEL_STEP_DB / 4 - floor) / BIN_DB);
        int flicker = Math.abs(high[i] - low[i] - high[i - 2] + low[i - 2]);
        counts[Math.max(0, Math.min(BINS - 1, bin))][Math.min(MOST_STEPS - 1, flicker)]++;
      }
    }
    // The median size of a normal deviate is 0.675, and a frame holds 0.05 s of its own.
    double natural =
        0.675
            * 4.34
            * Math.sqrt(2 * (1.0 / Bands.WIDTHS_HZ[band] + 1.0 / Bands.WIDTHS_HZ[band - 1]) / 0.05);
    return Series.of(
        BINS, bin -> Math.max(1, median(counts[bin]) * SoundFeature.LEVEL_STEP_DB / natural));
  }

  /** A snore flickers of itself. It raises the low bands more than a hiss does. */
  private static boolean rumbles(BandPower[] powers, int step, double hiss) {
    return Math.max(powers[1].overFloor(step), powers[2].overFloor(step)) > Math.max(2, hiss / 3);
  }

  /** Of a histogram of rounded values; zero if it holds too few. */
  private static double median(double[] counts) {
    double left = Series.mean(counts) * counts.length / 2;
    if (2 * left < LEAST_FRAMES) {
      return 0;
    }
    int value = 0;
    for (; counts[value] < left; value++) {
      left -= counts[value];
    }
    return value - 0.5 + left / counts[value];
  }
}
