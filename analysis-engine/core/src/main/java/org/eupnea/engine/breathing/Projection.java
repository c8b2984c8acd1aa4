package org.eupnea.engine.breathing;

import java.util.List;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.Stage;

/** Combines channels along the direction in which breathing moves them most. */
final class Projection {
  private static final int BLOCK = Stage.EPOCH_SECONDS * Breathing.HZ;
  private static final int POOLED_BLOCKS = 2;

  private Projection() {}

  /**
   * The direction follows the sleeper's turns.
   *
   * @param channels the breathing band of each, which sets the direction
   * @param wide the same channels as they are to be combined
   */
  static double[] principal(List<double[]> channels, List<double[]> wide) {
    int count = channels.size();
    int length = channels.get(0).length;
    int blocks = (length + BLOCK - 1) / BLOCK;
    double[][] products = new double[count * count][];
    double[] weight = weights(channels);
    for (int pair = 0; pair < products.length; pair++) {
      double[] a = channels.get(pair / count);
      double[] b = channels.get(pair % count);
      products[pair] =
          pair % count < pair / count
              ? products[pair % count * count + pair / count]
              : Windows.mean(
                  Series.of(blocks, block -> product(a, b, weight, block)), POOLED_BLOCKS);
    }
    double[][] directions = new double[count][blocks];
    double[] direction = Series.of(count, axis -> 1.0 / (1 + axis));
    for (int block = 0; block < blocks; block++) {
      direction = refined(direction, products, block);
      for (int axis = 0; axis < count; axis++) {
        directions[axis][block] = direction[axis];
      }
    }
    double[] out = new double[length];
    for (int axis = 0; axis < count; axis++) {
      double[] share = Sampling.stretched(directions[axis], BLOCK, length);
      double[] channel = wide.get(axis);
      for (int i = 0; i < length; i++) {
        out[i] += share[i] * channel[i];
      }
    }
    return out;
  }

  /** Every second gets the same say, however large its movement. */
  private static double[] weights(List<double[]> channels) {
    double[] power = new double[channels.get(0).length];
    for (double[] channel : channels) {
      for (int i = 0; i < power.length; i++) {
        power[i] += channel[i] * channel[i];
      }
    }
    double[] smooth = Windows.mean(power, 2 * Breathing.HZ);
    for (int i = 0; i < power.length; i++) {
      smooth[i] = 1 / (Math.abs(smooth[i]) + 1e-30);
    }
    return smooth;
  }

  private static double product(double[] a, double[] b, double[] weight, int block) {
    double sum = 0;
    for (int i = block * BLOCK, end = Math.min(a.length, i + BLOCK); i < end; i++) {
      sum += a[i] * b[i] * weight[i];
    }
    return sum;
  }

  /** Power iteration from the last direction, which also keeps its sign. */
  private static double[] refined(double[] last, double[][] products, int block) {
    double[] direction = last;
    for (int round = 0; round < 20; round++) {
      double[] next = new double[last.length];
      double norm = 0;
      for (int row = 0; row < next.length; row++) {
        for (int column = 0; column < next.length; column++) {
          next[row] +=
              products[row * next.length + column][block]
                  * (direction[column] + (round == 0 ? 0.01 : 0));
        }
        norm += next[row] * next[row];
      }
      direction = norm > 1e-12 ? Series.scaled(next, 1 / Math.sqrt(norm)) : direction;
    }
    return direction;
  }
}
