package org.eupnea.engine.dsp;

import java.util.ArrayList;
import java.util.List;

/**
 * A signal split by the biorthogonal 6.8 wavelet, taken as periodic.
 *
 * @param details the finest first
 */
public record Wavelet(double[] approximation, List<double[]> details) {
  /** Both filters are symmetric. These are their halves, from the centre out. */
  private static final double[] LOW = {
    0.8259229974584023,
    0.4207962846098268,
    -0.09405920349573646,
    -0.07726317316720414,
    0.04973290349094079,
    0.01193456527972926,
    -0.016990639867602342,
    -0.0019142861290887667,
    0.0019088317364812906
  };

  private static final double[] HIGH = {
    -0.7589077294536541,
    0.41784910915027457,
    0.04036797903033992,
    -0.07872200106262882,
    -0.014467504896790148,
    0.014426282505624435
  };

  /** The signal's length must be a multiple of two to the depth. */
  public static Wavelet of(double[] signal, int depth) {
    double[] approximation = signal;
    List<double[]> details = new ArrayList<>();
    for (int level = 0; level < depth; level++) {
      details.add(halved(approximation, HIGH, 1));
      approximation = halved(approximation, LOW, 0);
    }
    return new Wavelet(approximation, details);
  }

  private static double[] halved(double[] x, double[] filter, int phase) {
    double[] out = new double[x.length / 2];
    for (int i = 0; i < out.length; i++) {
      for (int tap = 1 - filter.length; tap < filter.length; tap++) {
        out[i] += filter[Math.abs(tap)] * x[Math.floorMod(2 * i + phase + tap, x.length)];
      }
    }
    return out;
  }

  /** Shrinks every detail toward zero by one threshold. */
  public Wavelet shrunk(double threshold) {
    List<double[]> kept = new ArrayList<>();
    for (double[] detail : details) {
      kept.add(
          Series.of(detail.length, i -> detail[i] - Maths.clamp(detail[i], -threshold, threshold)));
    }
    return new Wavelet(approximation, kept);
  }

  /** Puts the signal together again. Each filter's partner, with every other sign flipped, does. */
  public double[] signal() {
    double[] signal = approximation;
    for (int level = details.size() - 1; level >= 0; level--) {
      double[] doubled = new double[2 * signal.length];
      spread(signal, HIGH, 0, doubled);
      spread(details.get(level), LOW, 1, doubled);
      signal = doubled;
    }
    return signal;
  }

  private static void spread(double[] x, double[] partner, int phase, double[] out) {
    for (int i = 0; i < x.length; i++) {
      for (int tap = 1 - partner.length; tap < partner.length; tap++) {
        out[Math.floorMod(2 * i + phase + tap, out.length)] +=
            (tap % 2 == 0 ? -1 : 1) * partner[Math.abs(tap)] * x[i];
      }
    }
  }
}
