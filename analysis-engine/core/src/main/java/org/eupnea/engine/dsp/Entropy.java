package org.eupnea.engine.dsp;

/** Pincus's approximate entropy: low for a series that repeats itself, high for an erratic one. */
public final class Entropy {
  private Entropy() {}

  /**
   * For patterns of {@code m} samples.
   *
   * @param r how far two samples may differ and still match, in standard deviations
   */
  public static double approximate(double[] x, int m, double r) {
    double tolerance = r * Series.deviation(x);
    return x.length <= m + 1 ? 0 : phi(x, m, tolerance) - phi(x, m + 1, tolerance);
  }

  private static double phi(double[] x, int m, double tolerance) {
    int[] matches = new int[x.length - m + 1];
    double sum = 0;
    for (int i = 0; i < matches.length; i++) {
      for (int j = i + 1; j < matches.length; j++) {
        int alike = 0;
        while (alike < m && Math.abs(x[i + alike] - x[j + alike]) <= tolerance) {
          alike++;
        }
        if (alike == m) {
          matches[i]++;
          matches[j]++;
        }
      }
      sum += Maths.log((matches[i] + 1.0) / matches.length);
    }
    return sum / matches.length;
  }
}
