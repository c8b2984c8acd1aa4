package org.eupnea.engine.sound;

import org.eupnea.engine.dsp.Fft;
import org.eupnea.engine.dsp.Maths;

/**
 * Finds evenly spaced spectral peaks below 1000 Hz, as the strongest peak of the autocorrelation.
 * It takes magnitudes, not powers, so that one strong resonance does not pass for a pitch.
 */
final class PitchFinder {
  private static final int SIZE = 512;
  private static final double LAG_HZ = SIZE * FrameAnalyser.BIN_HZ;
  private static final int SHORTEST_LAG = Maths.round(LAG_HZ / 500);
  private static final int LONGEST_LAG = Maths.round(LAG_HZ / 30);

  private final Fft fft = new Fft(SIZE);
  private final double[] spectrum = new double[SIZE];
  private final double[] correlation = new double[SIZE / 2 + 1];
  private double hz;
  private double harmonicity;

  /** Whether the magnitude spectrum has a pitch, which the other two methods then describe. */
  boolean search(double[] magnitude) {
    for (int k = FrameAnalyser.bin(20); k < FrameAnalyser.bin(1000); k++) {
      spectrum[k] = magnitude[k];
    }
    fft.realPart(spectrum, correlation);
    int best = 0;
    boolean pastFirstLobe = false;
    for (int lag = 1; lag <= LONGEST_LAG; lag++) {
      double value = correlation[lag];
      pastFirstLobe |= value < 0;
      if (pastFirstLobe
          && lag >= SHORTEST_LAG
          && value > Math.max(0, correlation[lag - 1])
          && value >= correlation[lag + 1]
          && (best == 0 || value > correlation[best])) {
        best = lag;
      }
    }
    if (best == 0) {
      return false;
    }
    double left = correlation[best - 1];
    double right = correlation[best + 1];
    hz = LAG_HZ / (best + Maths.ratio(right - left, 2 * (2 * correlation[best] - left - right)));
    harmonicity = correlation[best] / correlation[0];
    return true;
  }

  double hz() {
    return hz;
  }

  double harmonicity() {
    return harmonicity;
  }
}
