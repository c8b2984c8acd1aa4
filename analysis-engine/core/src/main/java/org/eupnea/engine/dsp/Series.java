package org.eupnea.engine.dsp;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Statistics of a stretch of samples. They skip NaN, and give NaN when nothing is left. */
public final class Series {
  private Series() {}

  public static double[] filled(int length, double value) {
    double[] out = new double[length];
    Arrays.fill(out, value);
    return out;
  }

  public static double[] of(int length, IntToDoubleFunction value) {
    double[] out = new double[length];
    for (int i = 0; i < length; i++) {
      out[i] = value.applyAsDouble(i);
    }
    return out;
  }

  public static <T> double[] of(List<T> items, ToDoubleFunction<T> value) {
    return of(items.size(), i -> value.applyAsDouble(items.get(i)));
  }

  /** A copy of the part of the range that lies within the samples. */
  public static double[] slice(double[] x, int from, int to) {
    int first = Math.min(Math.max(0, from), x.length);
    return Arrays.copyOfRange(x, first, Math.max(first, Math.min(x.length, to)));
  }

  /** A copy of so many samples around a centre, moved inward where they would pass an end. */
  public static double[] around(double[] x, int centre, int length) {
    int from = Math.max(0, Math.min(centre - length / 2, x.length - length));
    return slice(x, from, from + length);
  }

  public static double[] scaled(double[] x, double factor) {
    double[] out = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      out[i] = x[i] * factor;
    }
    return out;
  }

  public static double[] minus(double[] a, double[] b) {
    double[] out = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      out[i] = a[i] - b[i];
    }
    return out;
  }

  public static double[] abs(double[] x) {
    double[] out = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      out[i] = Math.abs(x[i]);
    }
    return out;
  }

  /** The samples that are not NaN. */
  public static double[] known(double[] x) {
    double[] out = new double[x.length];
    int count = 0;
    for (double value : x) {
      if (!Double.isNaN(value)) {
        out[count++] = value;
      }
    }
    return count == x.length ? out : Arrays.copyOf(out, count);
  }

  public static double mean(double[] x) {
    return mean(x, 0, x.length);
  }

  public static double mean(double[] x, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int i = Math.max(0, from), end = Math.min(x.length, to); i < end; i++) {
      if (!Double.isNaN(x[i])) {
        sum += x[i];
        count++;
      }
    }
    return count == 0 ? Double.NaN : sum / count;
  }

  public static double max(double[] x, int from, int to) {
    int at = argMax(x, from, to);
    return at < 0 ? Double.NaN : x[at];
  }

  public static double min(double[] x, int from, int to) {
    int at = argMin(x, from, to);
    return at < 0 ? Double.NaN : x[at];
  }

  /** The first place of the highest sample, or -1. */
  public static int argMax(double[] x, int from, int to) {
    return extreme(x, from, to, 1);
  }

  public static int argMin(double[] x, int from, int to) {
    return extreme(x, from, to, -1);
  }

  /** Where a parabola through a peak and its neighbours has its top. */
  public static double peak(double[] x, int at) {
    if (at < 1 || at + 1 >= x.length) {
      return at;
    }
    double shift = Maths.ratio(x[at + 1] - x[at - 1], 2 * (2 * x[at] - x[at - 1] - x[at + 1]));
    return at + Maths.clamp(shift, -0.5, 0.5);
  }

  private static int extreme(double[] x, int from, int to, int sign) {
    int at = -1;
    double best = Double.NEGATIVE_INFINITY;
    for (int i = Math.max(0, from), end = Math.min(x.length, to); i < end; i++) {
      if (sign * x[i] > best) {
        best = sign * x[i];
        at = i;
      }
    }
    return at;
  }

  /** The mean of the samples' distance from their mean, raised to a power. */
  public static double moment(double[] x, int order) {
    double mean = mean(x);
    double sum = 0;
    int count = 0;
    for (double value : x) {
      if (!Double.isNaN(value)) {
        double term = 1;
        for (int n = 0; n < order; n++) {
          term *= value - mean;
        }
        sum += term;
        count++;
      }
    }
    return count == 0 ? Double.NaN : sum / count;
  }

  public static double deviation(double[] x) {
    return Math.sqrt(moment(x, 2));
  }

  /** The coefficient of variation. */
  public static double spread(double[] x) {
    return Maths.ratio(deviation(x), mean(x));
  }

  public static double median(double[] x) {
    return percentile(x, 50);
  }

  /** Interpolates between the two nearest ranks. */
  public static double percentile(double[] x, double percent) {
    return new Ranks(x.length).addAll(x).percentile(percent);
  }

  /** Pearson's, for samples with no NaN. Zero if either is constant. */
  public static double correlation(double[] a, double[] b) {
    int count = Math.min(a.length, b.length);
    double meanA = mean(a, 0, count);
    double meanB = mean(b, 0, count);
    double ab = 0;
    double aa = 0;
    double bb = 0;
    for (int i = 0; i < count; i++) {
      ab += (a[i] - meanA) * (b[i] - meanB);
      aa += (a[i] - meanA) * (a[i] - meanA);
      bb += (b[i] - meanB) * (b[i] - meanB);
    }
    return Maths.ratio(ab, Math.sqrt(aa * bb));
  }

  /** The sum of the changes from each sample to the next, whatever their sign. */
  public static double waveformLength(double[] x, int from, int to) {
    double sum = 0;
    for (int i = Math.max(0, from) + 1, end = Math.min(x.length, to); i < end; i++) {
      sum += Math.abs(x[i] - x[i - 1]);
    }
    return sum;
  }
}
