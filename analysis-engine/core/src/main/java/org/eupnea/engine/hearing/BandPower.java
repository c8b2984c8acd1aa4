package org.eupnea.engine.hearing;

import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Ranks;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.recording.SoundFeature;

/** One band's power through the night, without ticks, and the steady floor of the room in it. */
final class BandPower {
  /** Slow things are followed in steps of half a second. */
  static final int STEP_HZ = 2;

  static final int STEP = Breathing.HZ / STEP_HZ;

  /** The room is the quietest tenth of this many steps. */
  private static final int FLOOR_STEPS = 40 * STEP_HZ;

  /** At {@link Breathing#HZ}, with NaN in gaps. A machine's sound is taken out of it in place. */
  final float[] samples;

  /** For each step. */
  final float[] floor;

  /** For each step, the power that was taken out. Its noise stays behind. */
  final float[] removed;

  /** How much the floor varies from step to step, as a share of it. */
  private double fluctuation;

  private final double leastFluctuation;

  BandPower(double[] power, int widthHz) {
    leastFluctuation = Bands.fluctuation(widthHz);
    samples = Sampling.floats(power);
    floor = new float[power.length / STEP];
    removed = new float[floor.length];
    // No breath is shorter than 0.3 s, so a sound that is, such as a clock's tick, is cut off.
    for (int i = 2; i + 2 < power.length; i++) {
      double before = lower(power[i - 2], power[i - 1]);
      double around = lower(power[i - 1], power[i + 1]);
      double after = lower(power[i + 1], power[i + 2]);
      double most = (1 + 6 * leastFluctuation) * higher(around, higher(before, after));
      if (power[i] > most) {
        samples[i] = (float) most;
      }
    }
    findFloor();
  }

  static BandPower[] all(Bands bands) {
    BandPower[] all = new BandPower[Bands.COUNT];
    double[] series = bands.newSeries();
    for (int band = 0; band < all.length; band++) {
      all[band] = new BandPower(bands.powers(Bands.ALL.get(band), series), Bands.WIDTHS_HZ[band]);
    }
    return all;
  }

  /** The power of several bands, for each step. */
  static double[] sum(BandPower[] bands, int first, int end) {
    return Series.of(
        bands[0].floor.length,
        step -> {
          double sum = 0;
          for (int band = first; band < end; band++) {
            sum += bands[band].step(step);
          }
          return sum;
        });
  }

  private static double lower(double a, double b) {
    return a < b ? a : b;
  }

  private static double higher(double a, double b) {
    return a > b ? a : b;
  }

  /**
   * The higher of the floors before and after each instant, which follows a fan's start at once.
   */
  void findFloor() {
    double[] before = Windows.percentile(Series.of(floor.length, this::step), FLOOR_STEPS, 0, 10);
    // The quietest tenth of a noise lies below its mean, the more so in a narrow band.
    double bias = 1 / (1 - leastFluctuation);
    int last = floor.length - 1;
    for (int i = 0; i <= last; i++) {
      double past = before[Math.min(last, Math.max(i, FLOOR_STEPS))];
      double future = before[Math.min(last, i + FLOOR_STEPS)];
      floor[i] = (float) (bias * (future > past || Double.isNaN(past) ? future : past));
    }
    measureFluctuation();
  }

  private void measureFluctuation() {
    // Real rooms, and noise suppression most of all, are less steady than pure noise.
    Ranks ranks = new Ranks(floor.length / 3 + 1).of(floor.length / 3, i -> overFloor(3 * i));
    double measured = ranks.percentile(25) - ranks.percentile(5);
    fluctuation = measured > leastFluctuation ? Math.min(1, measured) : leastFluctuation;
  }

  /** Whether the recording's rate, or its release, left this band out. */
  boolean isEmpty() {
    return !(usualFloor() > 10 * SoundFeature.power(SoundFeature.LOWEST_LEVEL));
  }

  double usualFloor() {
    return Series.median(
        Series.of(floor.length / 20 + 1, i -> floor[Math.min(floor.length - 1, 20 * i)]));
  }

  /** The mean power of a step; NaN if a gap touches it. */
  double step(int step) {
    double sum = 0;
    for (int i = step * STEP, end = i + STEP; i < end; i++) {
      sum += samples[i];
    }
    return sum / STEP;
  }

  /** The same as a multiple of the floor. */
  double overFloor(int step) {
    return step(step) / floor[step];
  }

  /** The deviation that the room and the machines leave in a step. */
  double noise(int step) {
    return Math.max(
        fluctuation * floor[step], leastFluctuation * (floor[step] + (double) removed[step]));
  }

  /**
   * The percentile of a steady noise that lies so many deviations under its mean, as a share of it.
   */
  double shareAt(double deviations, int samples) {
    return 1 - deviations * leastFluctuation * Math.sqrt(STEP / (double) samples);
  }

  /** Takes a machine's sound out of a sample, leaving enough that its level stays finite. */
  void subtract(int sample, double power) {
    double left = samples[sample] - power;
    removed[sample / STEP] = (float) (removed[sample / STEP] + (power > 0 ? power / STEP : 0));
    double least = 0.3 * floor[sample / STEP];
    samples[sample] = (float) (left < least ? least : left);
  }
}
