package org.eupnea.engine.dsp;

/** Statistics of a window that slides along a signal, and shrinks at its ends. */
public final class Windows {
  private Windows() {}

  /** The mean of each sample and {@code reach} more on either side, skipping NaN. */
  public static double[] mean(double[] x, int reach) {
    return mean(x, reach, new double[x.length]);
  }

  /** Into another array of the same length, which it returns. */
  public static double[] mean(double[] x, int reach, double[] out) {
    double sum = 0;
    int count = 0;
    for (int i = -reach; i < x.length; i++) {
      if (i + reach < x.length && !Double.isNaN(x[i + reach])) {
        sum += x[i + reach];
        count++;
      }
      if (i > reach && !Double.isNaN(x[i - reach - 1])) {
        sum -= x[i - reach - 1];
        count--;
      }
      if (i >= 0) {
        out[i] = count == 0 ? Double.NaN : sum / count;
      }
    }
    return out;
  }

  public static double[] rms(double[] x, int reach) {
    double[] squares = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      squares[i] = x[i] * x[i];
    }
    double[] out = mean(squares, reach);
    for (int i = 0; i < x.length; i++) {
      out[i] = Math.sqrt(Math.max(0, out[i]));
    }
    return out;
  }

  /** For samples with no NaN, as is {@link #min}. */
  public static double[] max(double[] x, int reach) {
    return extreme(x, reach, 1);
  }

  public static double[] min(double[] x, int reach) {
    return extreme(x, reach, -1);
  }

  private static double[] extreme(double[] x, int reach, int sign) {
    double[] out = new double[x.length];
    int[] queue = new int[x.length];
    int head = 0;
    int tail = 0;
    for (int i = -reach; i < x.length; i++) {
      int entering = i + reach;
      if (entering < x.length) {
        while (tail > head && sign * x[queue[tail - 1]] <= sign * x[entering]) {
          tail--;
        }
        queue[tail++] = entering;
      }
      if (i >= 0) {
        head += queue[head] < i - reach ? 1 : 0;
        out[i] = x[queue[head]];
      }
    }
    return out;
  }

  public static double[] percentile(double[] x, int reach, double percent) {
    return percentile(x, reach, reach, percent);
  }

  /** Skips NaN, and gives NaN for a window that holds nothing else. */
  public static double[] percentile(double[] x, int before, int after, double percent) {
    double[] out = new double[x.length];
    double[] sorted = new double[Math.min(x.length, before + after + 1)];
    int count = 0;
    for (int i = -after; i < x.length; i++) {
      double leaving = i > before ? x[i - before - 1] : Double.NaN;
      double entering = i + after < x.length ? x[i + after] : Double.NaN;
      int hole = Double.isNaN(leaving) ? count : place(sorted, count, leaving);
      if (!Double.isNaN(entering)) {
        int at = place(sorted, count, entering);
        at -= at > hole ? 1 : 0;
        moveHole(sorted, hole, at);
        sorted[at] = entering;
        count += Double.isNaN(leaving) ? 1 : 0;
      } else if (!Double.isNaN(leaving)) {
        moveHole(sorted, hole, --count);
      }
      if (i >= 0) {
        out[i] = count == 0 ? Double.NaN : sorted[(int) (percent / 100 * (count - 1) + 0.5)];
      }
    }
    return out;
  }

  /** Shifts the values between the two places by one. */
  private static void moveHole(double[] x, int from, int to) {
    if (from < to) {
      System.arraycopy(x, from + 1, x, from, to - from);
    } else {
      System.arraycopy(x, to, x, to + 1, from - to);
    }
  }

  /**
   * How many of the first {@code count} sorted values lie below this one. The search's steps do not
   * branch, since no processor can predict them.
   */
  public static int place(double[] sorted, int count, double value) {
    int low = 0;
    for (int left = count; left > 1; left -= left >> 1) {
      low += (left >> 1) & -(sorted[low + (left >> 1) - 1] < value ? 1 : 0);
    }
    return count > 0 && sorted[low] < value ? low + 1 : low;
  }
}
