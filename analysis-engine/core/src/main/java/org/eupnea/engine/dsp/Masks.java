package org.eupnea.engine.dsp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Operations on a yes or no for each sample. */
public final class Masks {
  private Masks() {}

  public static boolean[] of(int length, IntPredicate test) {
    boolean[] mask = new boolean[length];
    for (int i = 0; i < length; i++) {
      mask[i] = test.test(i);
    }
    return mask;
  }

  /** The stretches in which the mask has this value. */
  public static List<Run> runs(boolean[] mask, boolean value) {
    List<Run> runs = new ArrayList<>();
    int from = 0;
    for (int i = 0; i <= mask.length; i++) {
      if (i == mask.length || mask[i] != value) {
        if (i > from) {
          runs.add(new Run(from, i));
        }
        from = i + 1;
      }
    }
    return runs;
  }

  /** Sets the part of the range that lies within the mask. */
  public static void set(boolean[] mask, int from, int to, boolean value) {
    for (int i = Math.max(0, from); i < Math.min(mask.length, to); i++) {
      mask[i] = value;
    }
  }

  /** Flips each stretch of this value that is shorter than {@code least}. */
  public static void flipShort(boolean[] mask, boolean value, int least) {
    for (Run run : runs(mask, value)) {
      if (run.length() < least) {
        set(mask, run.from(), run.to(), !value);
      }
    }
  }

  /** Extends each stretch of this value on both sides. */
  public static void widen(boolean[] mask, boolean value, int reach) {
    for (Run run : runs(mask, value)) {
      set(mask, run.from() - reach, run.to() + reach, value);
    }
  }

  public static int count(boolean[] mask) {
    return count(mask, 0, mask.length);
  }

  public static int count(boolean[] mask, int from, int to) {
    int count = 0;
    for (int i = Math.max(0, from); i < Math.min(mask.length, to); i++) {
      count += mask[i] ? 1 : 0;
    }
    return count;
  }

  /** The share of the range that is true. What lies outside the mask is false. */
  public static double share(boolean[] mask, int from, int to) {
    return Maths.ratio(count(mask, from, to), to - from);
  }

  /** A copy of the samples with NaN where the mask is false. */
  public static double[] keep(double[] x, boolean[] mask) {
    return Series.of(x.length, i -> mask[i] ? x[i] : Double.NaN);
  }
}
