package org.eupnea.engine.sound;

import org.eupnea.engine.dsp.Fft;
import org.eupnea.engine.dsp.Maths;

/**
 * The spectrum of a frame in 4-8 kHz. A hiss needs no fine bins, so the transform is half as long
 * as that of the lower sound, and takes the middle of the window.
 */
final class UpperSpectrum {
  private static final int SIZE = 512;
  private static final int FIRST_SAMPLE = Resampler.HOP - SIZE / 2;

  /** The ramps of neighbouring frames add up to one in power, so every sample counts once. */
  private static final int RAMP = SIZE - Resampler.HOP;

  private static final double POWER_SCALE = 2.0 / (SIZE * Resampler.HOP);

  private final Fft fft = new Fft(SIZE);
  private final double[] taper = new double[SIZE];
  private final double[] tapered = new double[SIZE];
  private final double[] power = new double[SIZE / 2 + 1];
  private double strongest;

  UpperSpectrum() {
    for (int i = 0; i < SIZE; i++) {
      int fromEdge = Math.min(i, SIZE - 1 - i);
      taper[i] = fromEdge < RAMP ? Maths.sin(Maths.PI / 2 * (fromEdge + 0.5) / RAMP) : 1;
    }
  }

  void measure(double[] mirroredWindow) {
    for (int i = 0; i < SIZE; i++) {
      tapered[i] = mirroredWindow[FIRST_SAMPLE + i] * taper[i];
    }
    fft.power(tapered, power);
    strongest = 0;
  }

  /** The mean square in a band. */
  double power(int lowHz, int highHz) {
    double sum = 0;
    double most = strongest;
    for (int k = bin(highHz), end = bin(lowHz); k < end; k++) {
      double binPower = power[k];
      sum += binPower;
      most = binPower > most ? binPower : most;
    }
    strongest = most;
    return POWER_SCALE * sum;
  }

  /** The power of the strongest line in the bands that have been read. */
  double strongestLine() {
    return POWER_SCALE * strongest * SIZE / Resampler.HOP;
  }

  private static int bin(int hz) {
    return ((Resampler.HZ - hz) * SIZE + Resampler.HZ / 2) / Resampler.HZ;
  }
}
