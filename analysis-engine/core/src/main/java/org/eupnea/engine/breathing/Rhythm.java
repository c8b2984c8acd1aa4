package org.eupnea.engine.breathing;

import java.util.List;
import org.eupnea.engine.dsp.Filter;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Spectrum;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.Stage;

/**
 * The breathing rate around each 30 s epoch.
 *
 * @param clarity how far the rhythm stands out: from 1 up it is more than noise would give
 */
public record Rhythm(double[] breathsPerMinute, double[] clarity) {
  public static final int EPOCH = Stage.EPOCH_SECONDS;

  private static final double LOWEST_HZ = 0.09;
  private static final double HIGHEST_HZ = 0.7;
  private static final int HZ = 2;
  private static final int SEGMENT = 60 * HZ;
  private static final int FFT_SIZE = 256;
  private static final int POOLED_EPOCHS = 2;

  /** From the peak of the spectra of one or more views of the same breathing, at 10 Hz. */
  static Rhythm of(List<double[]> views) {
    int epochs = Maths.ceil(views.get(0).length / (double) (EPOCH * Breathing.HZ));
    double[][] spectra = new double[epochs][FFT_SIZE / 2 + 1];
    Spectrum.Welch welch = new Spectrum.Welch(FFT_SIZE, HZ);
    for (double[] view : views) {
      double[] even = evened(view);
      for (int epoch = 0; epoch < epochs; epoch++) {
        Spectrum spectrum =
            welch.of(Series.around(even, (2 * epoch + 1) * EPOCH * HZ / 2, SEGMENT), SEGMENT);
        add(spectra[epoch], spectrum.power(), Maths.ratio(1, spectrum.sum(LOWEST_HZ, HIGHEST_HZ)));
      }
    }
    double[] rates = new double[epochs];
    double[] clarity = new double[epochs];
    for (int epoch = 0; epoch < epochs; epoch++) {
      Spectrum pooled = pooled(spectra, epoch);
      double hz = pooled.peakHz(LOWEST_HZ, HIGHEST_HZ);
      double flank =
          Math.max(
              Series.mean(pooled.band(0.45 * hz, 0.65 * hz)),
              Series.mean(pooled.band(1.35 * hz, 1.7 * hz)));
      rates[epoch] = 60 * hz;
      // Pooled views even out the chance peaks of noise.
      double chance = views.size() == 1 ? 2.5 : 2;
      clarity[epoch] = Maths.ratio(Series.mean(pooled.band(0.87 * hz, 1.13 * hz)), chance * flank);
    }
    return new Rhythm(rates, clarity);
  }

  /** Evens out the size of the breaths, so that a few large ones or a movement do not decide. */
  private static double[] evened(double[] view) {
    // A higher corner would turn drift into a peak just above it, which looks like slow breathing.
    double[] slow =
        Sampling.blockMeans(
            Filter.bandPass(0.03, HIGHEST_HZ, Breathing.HZ).zeroPhase(view), Breathing.HZ / HZ);
    double[] size = Windows.rms(slow, 4 * HZ);
    double[] around = Windows.mean(size, 30 * HZ);
    return Series.of(slow.length, i -> Maths.ratio(slow[i], size[i] + 0.3 * around[i]));
  }

  private static Spectrum pooled(double[][] spectra, int epoch) {
    double[] power = new double[FFT_SIZE / 2 + 1];
    int first =
        Math.max(0, Math.min(epoch - POOLED_EPOCHS, spectra.length - 1 - 2 * POOLED_EPOCHS));
    for (int other = first; other <= first + 2 * POOLED_EPOCHS && other < spectra.length; other++) {
      add(power, spectra[other], 1);
    }
    for (int k = 0; k < power.length; k++) {
      // Drift is strongest at the lowest rates.
      power[k] *= Math.sqrt(k);
    }
    return new Spectrum(HZ / (double) FFT_SIZE, power);
  }

  private static void add(double[] sum, double[] more, double weight) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += weight * more[k];
    }
  }

  /** The epochs with a rhythm, in a stretch of which a good part has one. */
  public boolean[] steady() {
    boolean[] clear = Masks.of(clarity.length, epoch -> clarity[epoch] >= 1);
    return Masks.of(
        clear.length,
        epoch ->
            clear[epoch]
                && Masks.share(clear, Math.max(0, epoch - 8), Math.min(clear.length, epoch + 9))
                    >= 0.5);
  }

  /**
   * The median rate where the rhythm is steady. Failing that, a short recording gets a best guess.
   */
  public double median() {
    double rate = Series.median(Masks.keep(breathsPerMinute, steady()));
    return Double.isNaN(rate) && clarity.length <= 10
        ? Series.median(
            Masks.keep(breathsPerMinute, Masks.of(clarity.length, epoch -> clarity[epoch] >= 0.65)))
        : rate;
  }
}
