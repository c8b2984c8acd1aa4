package org.eupnea.engine.hearing;

import java.util.function.IntToDoubleFunction;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Ranks;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/**
 * The loudness of breathing: the sound's amplitude, less the room's noise and ticks.
 *
 * @param loudness at {@link Breathing#HZ}, with NaN in gaps
 * @param noise for each second, what the room's own fluctuation leaves in it
 */
record BreathLoudness(double[] loudness, double[] noise) {
  private static final int HZ = Breathing.HZ;
  private static final int STEP = HZ / 2;

  /** The room is the quietest tenth of this many steps. */
  private static final int FLOOR_STEPS = 80;

  /** Every band from 100 Hz up, each weighed by how clearly it carries the breaths. */
  static BreathLoudness adaptive(Bands bands) {
    double[] variance = new double[bands.seconds];
    double[] all = bands.newSeries();
    double[] high = bands.newSeries();
    double[] power = bands.newSeries();
    double[] floor = bands.newSeries();
    double[] spare = bands.newSeries();
    double allWeight = 0;
    double highWeight = 0;
    for (int band = 1; band < Bands.ALL.size(); band++) {
      smooth(bands.powers(Bands.ALL.get(band), power), spare);
      floor(power, Bands.WIDTHS_HZ[band], floor);
      double breath = usualPeak(bands.seconds, i -> power[i] - floor[i]);
      double share = Maths.ratio(breath, usualPeak(bands.seconds, i -> power[i]));
      // A band of noise alone gets a small share by chance.
      double clear = Math.max(0.01, share - 2 * fluctuation(Bands.WIDTHS_HZ[band]) - 0.1);
      double weight = breath > 0 ? Bands.WIDTHS_HZ[band] * clear * clear : 0;
      boolean isHigh = band >= 5;
      for (int i = 0; weight > 0 && i < all.length; i++) {
        double part = (power[i] - floor[i]) * (weight / breath);
        all[i] += part;
        high[i] += isHigh ? part : 0;
      }
      for (int s = 0; weight > 0 && s < variance.length; s++) {
        double part = floor[s * HZ] * fluctuation(Bands.WIDTHS_HZ[band]) * weight / breath;
        variance[s] += part * part;
      }
      allWeight += weight;
      highWeight += isHigh ? weight : 0;
    }
    // Snores and traffic fill the low bands alone, and say little of how much air moves.
    boolean hisses = highWeight > 0.3 * allWeight;
    for (int i = 0; i < all.length; i++) {
      double mean = Maths.ratio(all[i], allWeight);
      mean = hisses ? Math.min(mean, 2 * high[i] / highWeight) : mean;
      all[i] = bands.live[i * Bands.FRAMES_PER_SAMPLE] ? Math.sqrt(Math.max(0, mean)) : Double.NaN;
    }
    double total = allWeight;
    return new BreathLoudness(
        all,
        Series.of(variance.length, s -> Math.sqrt(Maths.ratio(Math.sqrt(variance[s]), total))));
  }

  /** One of the published measures. */
  static BreathLoudness of(double[] rawPower, int widthHz) {
    double[] power = rawPower.clone();
    smooth(power, new double[power.length]);
    double[] floor = floor(power, widthHz, new double[power.length]);
    return new BreathLoudness(
        Series.of(
            power.length,
            i ->
                Double.isNaN(rawPower[i])
                    ? Double.NaN
                    : Math.sqrt(Math.max(0, power[i] - floor[i]))),
        Series.of(power.length / HZ, s -> Math.sqrt(floor[s * HZ] * fluctuation(widthHz))));
  }

  /** How much the power of a steady noise varies over half a second, as a share of its mean. */
  private static double fluctuation(int widthHz) {
    return 1 / Math.sqrt(0.5 * widthHz);
  }

  /**
   * In place. No breath is shorter than 0.3 s, so a sound that is, such as a clock's tick, is cut
   * off.
   */
  private static void smooth(double[] power, double[] cut) {
    System.arraycopy(power, 0, cut, 0, power.length);
    for (int i = 2; i + 2 < power.length; i++) {
      double before = Math.min(power[i - 2], power[i - 1]);
      double around = Math.min(power[i - 1], power[i + 1]);
      double after = Math.min(power[i + 1], power[i + 2]);
      double most = 1.5 * Math.max(around, Math.max(before, after));
      cut[i] = power[i] > most ? most : power[i];
    }
    Windows.mean(cut, 2, power);
  }

  /**
   * The higher of the floors before and after each instant, which follows a fan's start at once.
   */
  private static double[] floor(double[] power, int widthHz, double[] floor) {
    double[] steps = Series.of(power.length / STEP, i -> power[i * STEP]);
    double[] before = Windows.percentile(steps, FLOOR_STEPS, 0, 10);
    // The quietest tenth of a noise lies below its mean, the more so in a narrow band.
    double bias = 1 / (1 - fluctuation(widthHz));
    for (int i = 0; i < floor.length; i++) {
      int last = steps.length - 1;
      double past = before[Math.min(last, Math.max(i / STEP, FLOOR_STEPS))];
      double future = before[Math.min(last, i / STEP + FLOOR_STEPS)];
      floor[i] = bias * (future > past || Double.isNaN(past) ? future : past);
    }
    return floor;
  }

  /** The 80th percentile, of one sample in each second. */
  private static double usualPeak(int seconds, IntToDoubleFunction sample) {
    return new Ranks(seconds)
        .of(seconds, s -> sample.applyAsDouble(s * HZ + s % HZ))
        .percentile(80);
  }

  /** With the noise's peaks taken off, bangs cut down to a large breath, and gaps as zero. */
  double[] cleaned(double[] ceiling) {
    return Series.of(
        loudness.length,
        i -> {
          double power = loudness[i] * loudness[i] - noise[i / HZ] * noise[i / HZ];
          return power > 0 ? Math.min(Math.sqrt(power), 1.3 * ceiling[i / HZ]) : 0;
        });
  }

  /** For each second, the peak of a large breath in the minutes around. */
  double[] ceiling() {
    double[] peaks =
        Series.of(loudness.length / HZ, s -> Series.max(loudness, (s - 2) * HZ, (s + 3) * HZ));
    return Windows.percentile(peaks, 120, 82);
  }
}
