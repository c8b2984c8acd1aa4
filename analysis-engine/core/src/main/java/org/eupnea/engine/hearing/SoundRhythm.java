package org.eupnea.engine.hearing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.Rhythm;
import org.eupnea.engine.dsp.Fft;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.recording.SoundFeature;

/**
 * Finds the breathing rhythm in sound, by autocorrelation. A breath makes two sounds, so a spectrum
 * often peaks at twice the rate. Their timbres differ, so the balance of the bands repeats only
 * once a breath.
 */
final class SoundRhythm {
  private static final int HZ = Breathing.HZ;
  private static final int WINDOW = 60 * HZ;
  private static final int FFT_SIZE = 1024;
  private static final int SHORTEST_LAG = 14;
  private static final int LONGEST_LAG = 105;
  private static final int LONGEST_DOUBLED_LAG = 90;
  private static final int LAGS = 250;
  private static final double LEAST_ALTERNATION = 0.05;

  /** Where two periods fit alike, the one nearer this wins. The spread is in natural logarithms. */
  private static final double USUAL_LAG = 40;

  private static final double USUAL_SPREAD = 0.8;

  /** An empty room's clarity stays near half of this. */
  private static final double CHANCE = 0.4;

  private final Fft fft = new Fft(FFT_SIZE);
  private final double[] buffer = new double[FFT_SIZE];
  private final double[] bins = new double[FFT_SIZE / 2 + 1];

  /** For each epoch, the views' autocorrelations, each weighed by how rhythmic it is. */
  private final double[][] correlations;

  private final int[] lags;

  /** The series in which the rhythm is being looked for: a band's level, or its balance. */
  private final double[] view;

  private final double[] quick;
  private final double[] slow;

  SoundRhythm(Bands bands, BandPower[] powers) {
    int epochs = Maths.ceil(bands.seconds / (double) Rhythm.EPOCH);
    correlations = new double[epochs][LAGS];
    view = bands.newSeries();
    quick = bands.newSeries();
    slow = bands.newSeries();
    double[] mean = bands.newSeries();
    List<float[]> levels = new ArrayList<>();
    int count = Bands.FIRST_UPPER + (powers[Bands.FIRST_UPPER].isEmpty() ? 0 : 1);
    for (int band = 0; band < count; band++) {
      level(powers, band);
      even();
      levels.add(Sampling.floats(view));
      for (int i = 0; i < mean.length; i++) {
        mean[i] += view[i] / count;
      }
      addView();
    }
    for (float[] level : levels) {
      for (int i = 0; i < mean.length; i++) {
        view[i] = level[i] - mean[i];
      }
      addView();
    }
    bands.values(SoundFeature.ENTROPY, view);
    even();
    addView();
    lags = new int[epochs];
    for (int epoch = 0; epoch < epochs; epoch++) {
      correlations[epoch] =
          Series.scaled(correlations[epoch], Maths.ratio(1, correlations[epoch][0]));
      lags[epoch] = bestLag(correlations[epoch]);
    }
  }

  /** The upper bands count as one. */
  private void level(BandPower[] powers, int band) {
    int end = band < Bands.FIRST_UPPER ? band + 1 : Bands.COUNT;
    for (int i = 0; i < view.length; i++) {
      double sum = 0;
      for (int each = band; each < end; each++) {
        sum += powers[each].samples[i];
      }
      view[i] = Maths.decibels(sum) / SoundFeature.LEVEL_STEP_DB;
    }
  }

  /** Without clicks, with the loudest peaks cut off, and less its slow changes. */
  private void even() {
    double[] level = Sampling.bridge(view);
    double[] caps = Windows.percentile(Series.of(level.length / 5, i -> level[5 * i]), 60, 96);
    double before = level.length == 0 ? 0 : level[0];
    for (int i = 1; i + 1 < level.length; i++) {
      double low = before < level[i + 1] ? before : level[i + 1];
      double median = Maths.clamp(level[i], low, before + level[i + 1] - low);
      before = level[i];
      level[i] = median < caps[i / 5] ? median : caps[i / 5];
    }
    Windows.mean(level, 1, quick);
    Windows.mean(level, 6 * HZ, slow);
    for (int i = 0; i < level.length; i++) {
      level[i] = quick[i] - slow[i];
    }
  }

  private void addView() {
    for (int epoch = 0; epoch < correlations.length; epoch++) {
      int centre = (2 * epoch + 1) * Rhythm.EPOCH * HZ / 2;
      int from = Math.max(0, Math.min(centre - WINDOW / 2, view.length - WINDOW));
      Arrays.fill(buffer, 0);
      System.arraycopy(view, from, buffer, 0, Math.min(WINDOW, view.length));
      fft.power(buffer, bins);
      for (int k = 0; k < FFT_SIZE; k++) {
        buffer[k] = bins[Math.min(k, FFT_SIZE - k)];
      }
      fft.realPart(buffer, bins);
      if (bins[0] > 1e-3) {
        double rise = 0;
        double lowest = bins[0];
        for (int lag = 1; lag <= LONGEST_LAG; lag++) {
          lowest = bins[lag] < lowest ? bins[lag] : lowest;
          rise = lag >= SHORTEST_LAG && bins[lag] - lowest > rise ? bins[lag] - lowest : rise;
        }
        double weight = rise * rise / (bins[0] * bins[0] * bins[0]);
        for (int lag = 0; lag < LAGS; lag++) {
          correlations[epoch][lag] += weight * bins[lag];
        }
      }
    }
  }

  /** Zero if there is no peak. */
  private static int bestLag(double[] correlation) {
    int best = 0;
    double most = 0;
    for (int lag = SHORTEST_LAG; lag <= LONGEST_LAG; lag++) {
      if (correlation[lag] >= correlation[lag - 1] && correlation[lag] > correlation[lag + 1]) {
        double distance = Maths.log(lag / USUAL_LAG) / USUAL_SPREAD;
        double score = correlation[lag] * Maths.exp(-0.5 * distance * distance);
        if (score > most) {
          most = score;
          best = lag;
        }
      }
    }
    return best > 0 && 2 * best <= LONGEST_DOUBLED_LAG && alternates(correlation, best)
        ? peakNear(correlation, 2 * best)
        : best;
  }

  /** Where every second peak is the higher, the lag is from an inhalation to its exhalation. */
  private static boolean alternates(double[] correlation, int lag) {
    double[] peaks =
        Series.of(
            6,
            n -> n * lag * 1.1 < LAGS ? correlation[peakNear(correlation, n * lag)] : Double.NaN);
    double even = Series.mean(new double[] {peaks[2], peaks[4]});
    double odd = Series.mean(new double[] {peaks[1], peaks[3], peaks[3], peaks[5]});
    return even - odd > LEAST_ALTERNATION;
  }

  private static int peakNear(double[] correlation, int lag) {
    int reach = Math.max(2, lag * 8 / 100);
    return Series.argMax(correlation, lag - reach, lag + reach + 1);
  }

  /** Its clarity is how well the sound matches itself one breath later, above the dip between. */
  Rhythm rhythm() {
    return new Rhythm(
        Series.of(
            lags.length,
            e -> lags[e] == 0 ? Double.NaN : 60 * HZ / Series.peak(correlations[e], lags[e])),
        Series.of(
            lags.length,
            e ->
                lags[e] == 0
                    ? 0
                    : (correlations[e][lags[e]] - Series.min(correlations[e], 0, lags[e]))
                        / CHANCE));
  }
}
