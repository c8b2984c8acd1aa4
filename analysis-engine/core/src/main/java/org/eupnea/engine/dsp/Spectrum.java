package org.eupnea.engine.dsp;

import java.util.Arrays;

/**
 * Power against frequency.
 *
 * @param power a density: its sum times {@code binHz} is the signal's variance
 */
public record Spectrum(double binHz, double[] power) {
  /** Estimates spectra by Welch's method. It reuses its buffers, so one thread owns it. */
  public static final class Welch {
    private final Fft fft;
    private final double hz;
    private final double[] buffer;
    private final double[] bins;
    private double[] window = {};

    public Welch(int fftSize, double hz) {
      fft = new Fft(fftSize);
      this.hz = hz;
      buffer = new double[fftSize];
      bins = new double[fftSize / 2 + 1];
    }

    /** Averages Hann-windowed segments, each less its mean, that overlap by half. */
    public Spectrum of(double[] x, int segment) {
      int length = Math.min(x.length, Math.min(segment, buffer.length));
      double[] power = new double[bins.length];
      if (length < 4) {
        return new Spectrum(hz / buffer.length, power);
      }
      window = window.length == length ? window : Fft.hann(length);
      Arrays.fill(buffer, 0);
      int step = length - length / 2;
      int segments = (x.length - length) / step + 1;
      double scale = 2 / (hz * 0.375 * length * segments);
      for (int from = 0; from + length <= x.length; from += step) {
        double mean = Series.mean(x, from, from + length);
        for (int i = 0; i < length; i++) {
          buffer[i] = (x[from + i] - mean) * window[i];
        }
        fft.power(buffer, bins);
        for (int k = 0; k < bins.length; k++) {
          power[k] += bins[k] * scale;
        }
      }
      power[0] /= 2;
      power[bins.length - 1] /= 2;
      return new Spectrum(hz / buffer.length, power);
    }
  }

  /** The first bin at or above a frequency. */
  public int bin(double hz) {
    return Math.min(power.length, Maths.ceil(hz / binHz));
  }

  public double[] band(double lowHz, double highHz) {
    return Series.slice(power, bin(lowHz), bin(highHz));
  }

  /** The variance that lies in a band. */
  public double sum(double lowHz, double highHz) {
    double sum = 0;
    for (int k = bin(lowHz), end = bin(highHz); k < end; k++) {
      sum += power[k];
    }
    return sum * binHz;
  }

  public double peakHz(double lowHz, double highHz) {
    return Series.peak(power, Math.max(0, Series.argMax(power, bin(lowHz), bin(highHz)))) * binHz;
  }
}
