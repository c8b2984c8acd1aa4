package org.eupnea.engine.dsp;

/** Changes of sampling rate. */
public final class Sampling {
  private Sampling() {}

  /**
   * The signal at another rate, and NaN where it is unknown. Each value is the mean over its own
   * period, or is interpolated when the rate goes up.
   */
  public static double[] resample(float[] samples, double hz, double outHz, int length) {
    double[] out = new double[length];
    double step = hz / outHz;
    for (int i = 0; i < length; i++) {
      double value = step > 1 ? average(samples, i * step, step) : interpolate(samples, i * step);
      out[i] = Math.abs(value) < 1e30 ? value : Double.NaN;
    }
    return out;
  }

  private static double average(float[] samples, double centre, double width) {
    double from = Math.max(0, centre + 0.5 - width / 2);
    double to = Math.min(samples.length, centre + 0.5 + width / 2);
    if (to <= from) {
      return Double.NaN;
    }
    int first = (int) from;
    int last = (int) Math.ceil(to) - 1;
    double sum = -(from - first) * samples[first] - (last + 1 - to) * samples[last];
    for (int i = first; i <= last; i++) {
      sum += samples[i];
    }
    return sum / (to - from);
  }

  private static double interpolate(float[] samples, double at) {
    if (at >= samples.length) {
      return Double.NaN;
    }
    int below = (int) at;
    double left = samples[below];
    double right = below + 1 < samples.length ? samples[below + 1] : left;
    return Double.isNaN(right) ? left : left + (at - below) * (right - left);
  }

  /** The mean of each block of samples, skipping NaN. */
  public static double[] blockMeans(double[] x, int block) {
    return Series.of(
        (x.length + block - 1) / block, i -> Series.mean(x, i * block, (i + 1) * block));
  }

  /** Undoes {@link #blockMeans} by straight lines between the blocks' centres. */
  public static double[] stretched(double[] blocks, int block, int length) {
    double[] out = new double[length];
    for (int i = 0; i < length; i++) {
      double at = Maths.clamp((i + 0.5) / block - 0.5, 0, blocks.length - 1);
      int below = (int) at;
      double next = blocks[Math.min(below + 1, blocks.length - 1)];
      out[i] = blocks[below] + (at - below) * (next - blocks[below]);
    }
    return out;
  }

  /** Fills each stretch of NaN with a straight line, so that a filter can run over it. */
  public static double[] bridged(double[] x) {
    return bridge(x.clone());
  }

  /** The same in place. */
  public static double[] bridge(double[] x) {
    for (int i = 0; i < x.length; i++) {
      if (Double.isNaN(x[i])) {
        int end = i;
        while (end < x.length && Double.isNaN(x[end])) {
          end++;
        }
        double right = end < x.length ? x[end] : i > 0 ? x[i - 1] : 0;
        double left = i > 0 ? x[i - 1] : right;
        for (int j = i; j < end; j++) {
          x[j] = left + (right - left) * (j - i + 1) / (end - i + 1);
        }
        i = end;
      }
    }
    return x;
  }

  public static float[] floats(double[] x) {
    float[] out = new float[x.length];
    for (int i = 0; i < x.length; i++) {
      out[i] = (float) x[i];
    }
    return out;
  }
}
