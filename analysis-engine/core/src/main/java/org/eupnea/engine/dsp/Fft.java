package org.eupnea.engine.dsp;

/** The power spectrum of a real signal. An instance reuses its buffers, so one thread owns it. */
public final class Fft {
  private final int half;
  private final int[] reversed;
  private final double[] cos;
  private final double[] sin;
  private final double[] re;
  private final double[] im;

  /** For a size that is a power of two, and at least 8. */
  public Fft(int size) {
    if (size < 8 || (size & (size - 1)) != 0) {
      throw new IllegalArgumentException("An FFT's size must be a power of two, at least 8");
    }
    half = size / 2;
    reversed = new int[half];
    cos = new double[size];
    sin = new double[size];
    re = new double[half + 1];
    im = new double[half + 1];
    for (int i = 1; i < half; i++) {
      reversed[i] = (reversed[i >> 1] >> 1) | ((i & 1) * (half >> 1));
    }
    for (int i = 0; i < size; i++) {
      cos[i] = Maths.cos(2 * Maths.PI * i / size);
      sin[i] = -Maths.sin(2 * Maths.PI * i / size);
    }
  }

  /** The smallest size that holds this many samples. */
  public static int sizeFor(int samples) {
    int size = 8;
    while (size < samples) {
      size *= 2;
    }
    return size;
  }

  public static double[] hann(int length) {
    double[] window = new double[length];
    for (int i = 0; i < length; i++) {
      window[i] = 0.5 - 0.5 * Maths.cos(2 * Maths.PI * i / length);
    }
    return window;
  }

  /** Fills {@code power} with the squared magnitudes of bins 0 to size / 2. */
  public void power(double[] signal, double[] power) {
    transform(signal);
    unpack(power, true);
  }

  /** Fills {@code real} with the real parts of bins 0 to size / 2. */
  public void realPart(double[] signal, double[] real) {
    transform(signal);
    unpack(real, false);
  }

  /** Packs even and odd samples into one complex transform of half the size. */
  private void transform(double[] signal) {
    int span = Integer.numberOfTrailingZeros(half) % 2 == 1 ? 2 : 1;
    if (span == 2) {
      pairs(signal);
    } else {
      for (int i = 0; i < half; i++) {
        int at = 2 * reversed[i];
        re[i] = signal[at];
        im[i] = signal[at + 1];
      }
    }
    for (; span < half; span *= 4) {
      quads(span);
    }
  }

  /** Packs, and makes a radix-2 pass on the way. A sample's partner lies half the signal on. */
  private void pairs(double[] signal) {
    for (int a = 0; a < half; a += 2) {
      int at = 2 * reversed[a];
      double r = signal[at];
      double i = signal[at + 1];
      double otherR = signal[at + half];
      double otherI = signal[at + half + 1];
      re[a] = r + otherR;
      im[a] = i + otherI;
      re[a + 1] = r - otherR;
      im[a + 1] = i - otherI;
    }
  }

  /** One radix-4 pass, which joins transforms of length {@code span} in fours. */
  private void quads(int span) {
    int stride = half / (2 * span);
    for (int k = 0; k < span; k++) {
      double c1 = cos[k * stride];
      double s1 = sin[k * stride];
      double c2 = cos[2 * k * stride];
      double s2 = sin[2 * k * stride];
      double c3 = cos[3 * k * stride];
      double s3 = sin[3 * k * stride];
      for (int a = k; a < half; a += 4 * span) {
        int b = a + span;
        int c = b + span;
        int d = c + span;
        // Each value is loaded once: a browser checks every access, and repeats one that we repeat.
        double r = re[b];
        double i = im[b];
        double br = r * c2 - i * s2;
        double bi = r * s2 + i * c2;
        r = re[c];
        i = im[c];
        double cr = r * c1 - i * s1;
        double ci = r * s1 + i * c1;
        r = re[d];
        i = im[d];
        double dr = r * c3 - i * s3;
        double di = r * s3 + i * c3;
        r = re[a];
        i = im[a];
        double sumR = r + br;
        double sumI = i + bi;
        double differenceR = r - br;
        double differenceI = i - bi;
        re[a] = sumR + (cr + dr);
        im[a] = sumI + (ci + di);
        re[b] = differenceR + (ci - di);
        im[b] = differenceI - (cr - dr);
        re[c] = sumR - (cr + dr);
        im[c] = sumI - (ci + di);
        re[d] = differenceR - (ci - di);
        im[d] = differenceI + (cr - dr);
      }
    }
  }

  private void unpack(double[] out, boolean asPower) {
    re[half] = re[0];
    im[half] = im[0];
    for (int k = 0; k <= half / 2; k++) {
      int m = half - k;
      double lowR = re[k];
      double lowI = im[k];
      double highR = re[m];
      double highI = im[m];
      double evenR = 0.5 * (lowR + highR);
      double evenI = 0.5 * (lowI - highI);
      double oddR = 0.5 * (lowI + highI);
      double oddI = 0.5 * (highR - lowR);
      double c = cos[k];
      double s = sin[k];
      double turnedR = oddR * c - oddI * s;
      double turnedI = oddR * s + oddI * c;
      lowR = evenR + turnedR;
      lowI = evenI + turnedI;
      highR = evenR - turnedR;
      highI = turnedI - evenI;
      out[k] = asPower ? lowR * lowR + lowI * lowI : lowR;
      out[m] = asPower ? highR * highR + highI * highI : highR;
    }
  }
}
