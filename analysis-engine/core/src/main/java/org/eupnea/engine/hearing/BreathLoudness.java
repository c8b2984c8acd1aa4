package org.eupnea.engine.hearing;

import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/** The loudness of breathing: the sound's amplitude, less the room's noise, ticks and bangs. */
final class BreathLoudness {
  private static final int HZ = Breathing.HZ;
  private static final int STEP = HZ / 2;

  /** The room is the quietest tenth of this many steps. */
  private static final int FLOOR_STEPS = 80;

  private BreathLoudness() {}

  /** Every band from 100 Hz up, each weighed by how clearly it carries the breaths. */
  static double[] adaptive(Bands bands) {
    double[] all = new double[bands.seconds * HZ];
    double[] high = new double[all.length];
    double allWeight = 0;
    double highWeight = 0;
    for (int band = 1; band < Bands.ALL.size(); band++) {
      double[] power = smoothed(bands.powers(Bands.ALL.get(band)));
      double[] excess = Series.minus(power, floor(power, Bands.WIDTHS_HZ[band]));
      double breath = Series.percentile(everySecond(excess), 80);
      double share = Maths.ratio(breath, Series.percentile(everySecond(power), 80));
      double weight = breath > 0 ? Bands.WIDTHS_HZ[band] * share * share : 0;
      boolean isHigh = band >= 5;
      for (int i = 0; weight > 0 && i < all.length; i++) {
        double part = excess[i] * (weight / breath);
        all[i] += part;
        high[i] += isHigh ? part : 0;
      }
      allWeight += weight;
      highWeight += isHigh ? weight : 0;
    }
    // Snores and traffic fill the low bands alone, and say little of how much air moves.
    boolean hisses = highWeight > 0.3 * allWeight;
    for (int i = 0; i < all.length; i++) {
      double power = Maths.ratio(all[i], allWeight);
      all[i] = Math.sqrt(Math.max(0, hisses ? Math.min(power, 2 * high[i] / highWeight) : power));
    }
    return all;
  }

  /** One of the published measures. */
  static double[] of(double[] rawPower, int widthHz) {
    double[] power = smoothed(rawPower);
    double[] floor = floor(power, widthHz);
    return Series.of(power.length, i -> Math.sqrt(Math.max(0, power[i] - floor[i])));
  }

  /** No breath is shorter than 0.3 s, so a sound that is, such as a clock's tick, is cut off. */
  private static double[] smoothed(double[] power) {
    double[] cut = power.clone();
    for (int i = 2; i + 2 < power.length; i++) {
      double before = Math.min(power[i - 2], power[i - 1]);
      double around = Math.min(power[i - 1], power[i + 1]);
      double after = Math.min(power[i + 1], power[i + 2]);
      double most = 1.5 * Math.max(around, Math.max(before, after));
      cut[i] = power[i] > most ? most : power[i];
    }
    return Windows.mean(cut, 2);
  }

  /**
   * The higher of the floors before and after each instant, which follows a fan's start at once.
   */
  private static double[] floor(double[] power, int widthHz) {
    double[] steps = Series.of(power.length / STEP, i -> power[i * STEP]);
    double[] before = Windows.percentile(steps, FLOOR_STEPS, 0, 10);
    // The quietest tenth of a noise lies below its mean, the more so in a narrow band.
    double bias = 1 / (1 - 1 / Math.sqrt(0.5 * widthHz));
    double[] floor = new double[power.length];
    for (int i = 0; i < floor.length; i++) {
      int last = steps.length - 1;
      double past = before[Math.min(last, Math.max(i / STEP, FLOOR_STEPS))];
      double future = before[Math.min(last, i / STEP + FLOOR_STEPS)];
      floor[i] = bias * (future > past || Double.isNaN(past) ? future : past);
    }
    return floor;
  }

  private static double[] everySecond(double[] x) {
    return Series.of(x.length / HZ, s -> x[s * HZ + s % HZ]);
  }

  /** For each second, the peak of a large breath in the minutes around. */
  static double[] ceiling(double[] loudness) {
    double[] peaks =
        Series.of(loudness.length / HZ, s -> Series.max(loudness, (s - 2) * HZ, (s + 3) * HZ));
    return Windows.percentile(peaks, 120, 82);
  }
}
