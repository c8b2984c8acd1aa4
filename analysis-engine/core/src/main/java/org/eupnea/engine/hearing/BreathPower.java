package org.eupnea.engine.hearing;

import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Ranks;
import org.eupnea.engine.dsp.Windows;

/**
 * Measures the power of the breath in every band at once, with a usual breath's peak near 1. Other
 * sounds only ever add to a band, so one that reads far more than the rest is cut down to them.
 */
final class BreathPower {
  /**
   * How far each band's reading may be off. Snores, voices and traffic are loudest in the low
   * bands, which therefore count only where the high ones hear nothing.
   */
  private static final double[] ERRORS = {
    1.6, 0.8, 0.6, 0.4, 0.25, 0.15, 0.15, 0.15, 0.15, 0.15, 0.15
  };

  /**
   * Where a clearer band exists, a band counts only if its noise is under this share of a breath.
   */
  private static final double NOISIEST = 0.25;

  /** A room's spectrum has no step this deep. Above one, the recording was cut off by a filter. */
  private static final double CUT_OFF = 0.015;

  /** A band may read so many times the lowest reading. */
  private static final double WIDEST_SPREAD = 2.5;

  /**
   * Only a band with this share of the best band's weight is trusted to give the lowest reading.
   */
  private static final double LEAST_WEIGHT = 0.25;

  /**
   * A sound may be so many times what it holds for half a second. A blocked breath's click is more.
   */
  private static final double SHARPEST = 10;

  /** At {@link Breathing#HZ}, with NaN in gaps. */
  final double[] power;

  /** For each step, the deviation that noise gives it. */
  final double[] noise;

  /** For each step, the room's own power in the same measure. */
  final double[] room;

  private final BandPower[] bands;
  private final double[] usual;
  private final double[] deviations;
  private final double[] weights;
  private final double[] readings;

  /**
   * @param skipped for each second, whether it is no place to learn the breath's spectrum
   */
  BreathPower(BandPower[] bands, boolean[] skipped) {
    this.bands = bands;
    usual = spectrum(skipped);
    deviations = new double[bands.length];
    weights = new double[bands.length];
    readings = new double[bands.length];
    noise = new double[bands[0].floor.length];
    room = new double[noise.length];
    double[] raw = new double[bands[0].samples.length];
    for (int step = 0; step < noise.length; step++) {
      double least = LEAST_WEIGHT * weigh(step);
      for (int i = step * BandPower.STEP; i < (step + 1) * BandPower.STEP; i++) {
        raw[i] = Double.isNaN(bands[0].samples[i]) ? Double.NaN : reading(i, least);
      }
    }
    double[] held = FloorSwell.withoutPeaks(raw, 2);
    for (int i = 0; i < raw.length; i++) {
      double most = SHARPEST * (Math.max(0, held[i]) + 2 * noise[i / BandPower.STEP]);
      raw[i] = raw[i] > most ? most : raw[i];
    }
    power = Windows.mean(raw, 2, held);
  }

  /** Sets a step's weights, which add up to 1, and returns the highest. */
  private double weigh(int step) {
    double clearest = Double.MAX_VALUE;
    for (int band = 0; band < bands.length; band++) {
      deviations[band] = Maths.ratio(bands[band].noise(step), usual[band]);
      clearest = usual[band] > 0 ? Math.min(clearest, deviations[band]) : clearest;
    }
    double total = 0;
    for (int band = 0; band < bands.length; band++) {
      double variance = deviations[band] * deviations[band];
      // A band of noise alone has a small usual peak by chance, and must not count.
      boolean hears = usual[band] > 0 && deviations[band] < Math.max(NOISIEST, 3 * clearest);
      weights[band] = hears ? 1 / (variance + ERRORS[band] * ERRORS[band]) : 0;
      total += weights[band];
    }
    double best = 0;
    double variance = 0;
    for (int band = 0; band < bands.length; band++) {
      weights[band] = Maths.ratio(weights[band], total);
      best = Math.max(best, weights[band]);
      variance += weights[band] * weights[band] * deviations[band] * deviations[band];
      room[step] +=
          weights[band]
              * Maths.ratio(
                  bands[band].floor[step] + (double) bands[band].removed[step], usual[band]);
    }
    noise[step] = Math.sqrt(variance);
    return best;
  }

  private double reading(int sample, double leastWeight) {
    double lowest = Double.MAX_VALUE;
    for (int band = 0; band < bands.length; band++) {
      readings[band] =
          Maths.ratio(
              bands[band].samples[sample] - (double) bands[band].floor[sample / BandPower.STEP],
              usual[band]);
      double most = readings[band] + 4 * deviations[band];
      lowest = weights[band] >= leastWeight && most < lowest ? most : lowest;
    }
    double sum = 0;
    for (int band = 0; band < bands.length; band++) {
      double most = WIDEST_SPREAD * (lowest > 0 ? lowest : 0) + 4 * deviations[band];
      sum += weights[band] * (readings[band] > most ? most : readings[band]);
    }
    return sum;
  }

  private boolean isCutOff(int band) {
    return band > Bands.FIRST_HISS
        && bands[band].usualFloor() / Bands.WIDTHS_HZ[band]
            < CUT_OFF * bands[band - 1].usualFloor() / Bands.WIDTHS_HZ[band - 1];
  }

  /** The power that a usual breath's peak adds to each band, less what chance would. */
  private double[] spectrum(boolean[] skipped) {
    double[] peaks = new double[bands.length];
    Ranks ranks = new Ranks(skipped.length);
    for (int band = 0; band < bands.length && !isCutOff(band); band++) {
      BandPower own = bands[band];
      ranks.of(
          skipped.length,
          s -> {
            int step = s * BandPower.STEP_HZ + s / 7 % BandPower.STEP_HZ;
            return skipped[s]
                ? Double.NaN
                : own.step(step) - own.floor[step] - 1.3 * own.noise(step);
          });
      double peak = ranks.percentile(90);
      peaks[band] = peak > 0 ? peak : 0;
    }
    return peaks;
  }
}
