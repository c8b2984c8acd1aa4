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
    for (int k = 0; k <= half; k++) {
      power[k] = re[k] * re[k] + im[k] * im[k];
    }
  }

  /** Fills {@code real} with the real parts of bins 0 to size / 2. */
  public void realPart(double[] signal, double[] real) {
    transform(signal);
    System.arraycopy(re, 0, real, 0, half + 1);
  }

  /** Packs even and odd samples into one complex transform of half the size. */
  private void transform(double[] signal) {
    for (int i = 0; i < half; i++) {
      re[i] = signal[2 * reversed[i]];
      im[i] = signal[2 * reversed[i] + 1];
    }
    int span = 1;
    if (Integer.numberOfTrailingZeros(half) % 2 == 1) {
      pairs();
      span = 2;
    }
    for (; span < half; span *= 4) {
      quads(span);
    }
    unpack();
  }

  private void pairs() {
    for (int a = 0; a < half; a += 2) {
      double r = re[a + 1];
      double i = im[a + 1];
      re[a + 1] = re[a] - r;
      im[a + 1] = im[a] - i;
      re[a] += r;
      im[a] += i;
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

  private void unpack() {
    re[half] = re[0];
    im[half] = im[0];
    for (int k = 0; k <= half / 2; k++) {
      int m = half - k;
      double evenR = 0.5 * (re[k] + re[m]);
      double evenI = 0.5 * (im[k] - im[m]);
      double oddR = 0.5 * (im[k] + im[m]);
      double oddI = 0.5 * (re[m] - re[k]);
      double turnedR = oddR * cos[k] - oddI * sin[k];
      double turnedI = oddR * sin[k] + oddI * cos[k];
      re[k] = evenR + turnedR;
      im[k] = evenI + turnedI;
      re[m] = evenR - turnedR;
      im[m] = turnedI - evenI;
    }
  }
}
