package org.eupnea.engine.hearing;

import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.Rhythm;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/**
 * Measures whether sounds follow each other at a breath's distance. Between severe apneas come only
 * three or four ragged breaths, which show no rhythm in any one minute, but do over ten.
 */
final class BreathTrains {
  private static final int HZ = 5;
  private static final int STRIDE = Breathing.HZ / HZ;
  private static final int SHORTEST_LAG = 8;
  private static final int LONGEST_LAG = 8 * HZ;
  private static final int REACH_EPOCHS = 10;

  /** Severe nights lie above this. So can gusts of rain, which other tests must refuse. */
  private static final double CHANCE = 0.12;

  private BreathTrains() {}

  /** For each epoch, on the scale of {@link Rhythm#clarity}. */
  static double[] clarity(double[] loudness, double[] noise, boolean[] usable) {
    double[] even = evened(loudness, noise, usable);
    int epoch = Rhythm.EPOCH * HZ;
    double[][] sums = new double[Maths.ceil(even.length / (double) epoch)][LONGEST_LAG + 2];
    for (int i = 0; i < even.length; i++) {
      double[] sum = sums[i / epoch];
      for (int lag = 0; lag < sum.length && i + lag < even.length; lag++) {
        sum[lag] += even[i] * even[i + lag];
      }
    }
    double[] pooled = new double[LONGEST_LAG + 2];
    return Series.of(
        sums.length,
        centre -> {
          for (int lag = 0; lag < pooled.length; lag++) {
            pooled[lag] = 0;
            for (int e = Math.max(0, centre - REACH_EPOCHS);
                e <= centre + REACH_EPOCHS && e < sums.length;
                e++) {
              pooled[lag] += sums[e][lag];
            }
          }
          return rise(pooled) / CHANCE;
        });
  }

  /** Each breath at about the same size, so that a few snorts or a bang do not decide. */
  private static double[] evened(double[] loudness, double[] noise, boolean[] usable) {
    double[] level =
        Series.of(loudness.length / STRIDE, i -> usable[i / HZ] ? loudness[i * STRIDE] : 0);
    double[] size = Windows.rms(level, 3 * HZ);
    double[] even =
        Series.of(
            level.length, i -> usable[i / HZ] ? Maths.ratio(level[i], size[i] + noise[i / HZ]) : 0);
    return Series.minus(even, Windows.mean(even, 6 * HZ));
  }

  /** How far the likeness one breath later stands above zero, and above the dip before it. */
  private static double rise(double[] likeness) {
    double most = 0;
    double lowest = likeness[0];
    for (int lag = 1; lag <= LONGEST_LAG; lag++) {
      lowest = Math.min(lowest, likeness[lag]);
      if (lag >= SHORTEST_LAG && likeness[lag] >= likeness[lag + 1]) {
        most = Math.max(most, Math.min(likeness[lag] - lowest / 2, likeness[lag] - lowest));
      }
    }
    return Maths.ratio(most, likeness[0]);
  }
}
