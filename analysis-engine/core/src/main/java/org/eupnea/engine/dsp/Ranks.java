package org.eupnea.engine.dsp;

import java.util.function.IntToDoubleFunction;

/**
 * Finds percentiles in a buffer that can be filled again, skipping NaN. In a browser a new array
 * costs as much as ranking some hundreds of values.
 */
public final class Ranks {
  private final double[] values;
  private int count;

  public Ranks(int capacity) {
    values = new double[capacity];
  }

  /** Replaces the values. */
  public Ranks of(int length, IntToDoubleFunction value) {
    count = 0;
    for (int i = 0; i < length; i++) {
      add(value.applyAsDouble(i));
    }
    return this;
  }

  Ranks addAll(double[] x) {
    for (double value : x) {
      add(value);
    }
    return this;
  }

  private void add(double value) {
    if (!Double.isNaN(value)) {
      values[count++] = value;
    }
  }

  public double median() {
    return percentile(50);
  }

  /** Interpolates between the two nearest ranks. NaN if there are no values. */
  public double percentile(double percent) {
    if (count == 0) {
      return Double.NaN;
    }
    double rank = percent / 100 * (count - 1);
    int below = Maths.floor(rank);
    select(values, count, below);
    double next = below + 1 < count ? values[below + 1] : values[below];
    for (int i = below + 2; i < count; i++) {
      next = values[i] < next ? values[i] : next;
    }
    return values[below] + (rank - below) * (next - values[below]);
  }

  /** Hoare's selection: puts the value of this rank in its place, with none smaller after it. */
  private static void select(double[] x, int length, int rank) {
    int low = 0;
    int high = length - 1;
    while (low < high) {
      double pivot = x[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (x[i] < pivot) {
          i++;
        }
        while (pivot < x[j]) {
          j--;
        }
        if (i <= j) {
          double swapped = x[i];
          x[i++] = x[j];
          x[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
  }
}
