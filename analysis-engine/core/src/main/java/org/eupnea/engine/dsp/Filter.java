package org.eupnea.engine.dsp;

/** Butterworth filters, as a cascade of second-order sections. */
public final class Filter {
  /** Each section is b0, b1, b2, a1, a2. */
  private final double[][] sections;

  private Filter(double[][] sections) {
    this.sections = sections;
  }

  /** For an even order. A corner near or above half the sampling rate is lowered to fit. */
  public static Filter lowPass(int order, double cornerHz, double hz) {
    return butterworth(order, cornerHz, hz, 1);
  }

  public static Filter highPass(int order, double cornerHz, double hz) {
    return butterworth(order, cornerHz, hz, -1);
  }

  /** A high-pass and a low-pass, each of the second order. */
  public static Filter bandPass(double lowHz, double highHz, double hz) {
    return new Filter(
        new double[][] {highPass(2, lowHz, hz).sections[0], lowPass(2, highHz, hz).sections[0]});
  }

  private static Filter butterworth(int order, double cornerHz, double hz, int sign) {
    double angle = 2 * Maths.PI * Math.min(cornerHz / hz, 0.475);
    double cos = Maths.cos(angle);
    double[][] sections = new double[order / 2][];
    for (int i = 0; i < sections.length; i++) {
      double damping = Maths.sin(angle) * Maths.sin(Maths.PI * (2 * i + 1) / (2 * order));
      double a0 = 1 + damping;
      double b0 = (1 - sign * cos) / 2 / a0;
      sections[i] = new double[] {b0, 2 * sign * b0, b0, -2 * cos / a0, (1 - damping) / a0};
    }
    return new Filter(sections);
  }

  /** Filters forward in time, as if the signal had always held its first value. */
  public double[] causal(double[] signal) {
    double[] out = signal.clone();
    pass(out, 0, 1);
    return out;
  }

  /** Filters forward and backward, which shifts nothing in time and doubles the order. */
  public double[] zeroPhase(double[] signal) {
    double[] out = causal(signal);
    pass(out, out.length - 1, -1);
    return out;
  }

  private void pass(double[] signal, int first, int step) {
    if (signal.length == 0) {
      return;
    }
    for (double[] section : sections) {
      double b0 = section[0];
      double b1 = section[1];
      double b2 = section[2];
      double a1 = section[3];
      double a2 = section[4];
      double steady = signal[first] * (b0 + b1 + b2) / (1 + a1 + a2);
      double z2 = b2 * signal[first] - a2 * steady;
      double z1 = steady - b0 * signal[first];
      for (int n = 0, i = first; n < signal.length; n++, i += step) {
        double x = signal[i];
        double y = b0 * x + z1;
        // A decaying tail would reach subnormal numbers, which are a hundred times slower.
        y = Math.abs(y) < 1e-200 ? 0 : y;
        z1 = b1 * x + z2 - a1 * y;
        z2 = b2 * x - a2 * y;
        signal[i] = y;
      }
    }
  }
}
