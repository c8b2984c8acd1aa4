package org.eupnea.engine.hearing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Fft;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Ranks;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;

/**
 * Removes a sound that keeps exact time, such as a turning fan or an oxygen concentrator. A
 * person's rate wanders within minutes, so over half an hour only a machine leaves a sharp spectral
 * line.
 */
final class CyclicMachine {
  private static final int WINDOW_STEPS = 4096;
  private static final int LEAST_STEPS = 1200 * BandPower.STEP_HZ;
  private static final double SHORTEST_CYCLE_SECONDS = 1.2;
  private static final double LONGEST_CYCLE_SECONDS = 40;

  /** A line's bins together are so many times the median bin near them. Chance gives 7. */
  private static final double LEAST_HEIGHT = 70;

  /** Its skirts hold at most this share of its power. The steadiest breathing has wider ones. */
  private static final double WIDEST_SKIRTS = 0.15;

  private static final int LINE_REACH = 2;
  private static final int NEAR_REACH = 16;

  /** A cycle's shape is learned anew from so many cycles, so that its timing may drift a little. */
  private static final int CYCLES = 40;

  /** Breaths fall anywhere in the cycle, so the quieter cycles hold the machine alone. */
  private static final double MACHINE_PERCENTILE = 30;

  private static final int MOST_MACHINES = 2;

  private final BandPower[] bands;
  private final Fft fft = new Fft(WINDOW_STEPS);
  private final double[] buffer = new double[WINDOW_STEPS];
  private final double[] spectrum = new double[WINDOW_STEPS / 2 + 1];
  private final Ranks ranks = new Ranks(4 * CYCLES);

  private CyclicMachine(BandPower[] bands) {
    this.bands = bands;
  }

  /** Returns, for each second, whether such a machine ran. */
  static boolean[] remove(BandPower[] bands) {
    int steps = bands[0].floor.length;
    boolean[] running = new boolean[steps / BandPower.STEP_HZ];
    CyclicMachine machine = new CyclicMachine(bands);
    // Each quarter of a window takes its cycle from the window around it.
    int part = WINDOW_STEPS / 4;
    for (int round = 0; round < MOST_MACHINES && steps >= LEAST_STEPS; round++) {
      List<double[]> views = machine.views();
      boolean found = false;
      for (int from = 0; from < steps; from += part) {
        double cycle = machine.cycleSamples(views, from + part / 2);
        if (cycle > 0) {
          int to = Math.min(steps, from + part);
          machine.subtract(cycle, from * BandPower.STEP, to * BandPower.STEP);
          Masks.set(running, from / BandPower.STEP_HZ, to / BandPower.STEP_HZ, true);
          found = true;
        }
      }
      if (!found) {
        break;
      }
      for (BandPower band : bands) {
        band.findFloor();
      }
    }
    return running;
  }

  /** The level of the low, middle and high bands, with loud sounds cut off. */
  private List<double[]> views() {
    List<double[]> views = new ArrayList<>();
    int[] edges = {0, Bands.FIRST_HISS - 1, Bands.FIRST_UPPER - 1, Bands.COUNT};
    for (int view = 0; view + 1 < edges.length; view++) {
      int first = edges[view];
      int end = edges[view + 1];
      views.add(
          Sampling.bridge(
              Series.of(
                  bands[0].floor.length,
                  step -> {
                    double sum = 0;
                    for (int band = first; band < end; band++) {
                      sum += bands[band].overFloor(step);
                    }
                    return Maths.log(Maths.clamp(sum / (end - first), 0.5, 10));
                  })));
    }
    return views;
  }

  /** In samples, or zero where no view has a sharp line. */
  private double cycleSamples(List<double[]> views, int centre) {
    double best = 0;
    double most = 0;
    for (double[] view : views) {
      double[] part = Series.around(view, centre, WINDOW_STEPS);
      double mean = Series.mean(part);
      for (int i = 0; i < buffer.length; i++) {
        double edge = (2.0 * i + 1) / part.length - 1;
        buffer[i] = i < part.length ? (part[i] - mean) * (1 - edge * edge) : 0;
      }
      fft.power(buffer, spectrum);
      int line = strongestLine();
      if (line > 0 && spectrum[line] > most) {
        most = spectrum[line];
        best = WINDOW_STEPS * BandPower.STEP / fundamental(line);
      }
    }
    return best;
  }

  private int strongestLine() {
    int best = 0;
    for (int k = bin(LONGEST_CYCLE_SECONDS); k <= bin(SHORTEST_CYCLE_SECONDS); k++) {
      if ((best == 0 || spectrum[k] > spectrum[best]) && isLine(k, LEAST_HEIGHT)) {
        best = k;
      }
    }
    return best;
  }

  private boolean isLine(int k, double leastHeight) {
    double line = sum(k, LINE_REACH);
    double skirts = sum(k, NEAR_REACH) - line;
    if (Series.argMax(spectrum, k - NEAR_REACH, k + NEAR_REACH + 1) != k) {
      return false;
    }
    double usual = ranks.of(6 * NEAR_REACH + 1, i -> spectrum[k - 3 * NEAR_REACH + i]).median();
    return line > leastHeight * usual
        && skirts - 2.4 * 2 * (NEAR_REACH - LINE_REACH) * usual < WIDEST_SKIRTS * line;
  }

  /** A cycle with two puffs is strongest at twice its rate. */
  private double fundamental(int line) {
    double centre = 0;
    for (int k = line - LINE_REACH; k <= line + LINE_REACH; k++) {
      centre += k * spectrum[k] / sum(line, LINE_REACH);
    }
    for (int divisor = 4; divisor >= 2; divisor--) {
      int near = Maths.round(centre / divisor);
      if (near >= bin(LONGEST_CYCLE_SECONDS)
          && isLine(Series.argMax(spectrum, near - 1, near + 2), LEAST_HEIGHT / 2)) {
        return centre / divisor;
      }
    }
    return centre;
  }

  private double sum(int centre, int reach) {
    double sum = 0;
    for (int k = centre - reach; k <= centre + reach; k++) {
      sum += spectrum[k];
    }
    return sum;
  }

  private static int bin(double cycleSeconds) {
    return Maths.round(WINDOW_STEPS / (cycleSeconds * BandPower.STEP_HZ));
  }

  private void subtract(double cycle, int from, int to) {
    int blocks = Math.max(1, Maths.round((to - from) / (CYCLES * cycle)));
    double[] shape = new double[Maths.ceil(cycle)];
    int length = bands[0].samples.length;
    for (int block = 0; block < blocks; block++) {
      int first = from + (to - from) * block / blocks;
      int end = from + (to - from) * (block + 1) / blocks;
      int span = Math.min(length, Math.max(end - first, Maths.round(CYCLES * cycle / 2)));
      int start = Math.min(first, length - span);
      for (BandPower band : bands) {
        learn(band, cycle, start, start + span, shape);
        for (int i = first; i < end; i++) {
          double at = ((i - start) % cycle) * shape.length / cycle;
          int phase = Math.min(shape.length - 1, (int) at);
          double next = shape[(phase + 1) % shape.length];
          band.subtract(i, shape[phase] + (at - phase) * (next - shape[phase]));
        }
      }
    }
  }

  /** The machine's power at each phase of its cycle, above that of its quiet part. */
  private void learn(BandPower band, double cycle, int from, int to, double[] shape) {
    int cycles = Math.min(4 * CYCLES, Maths.ceil((to - from) / cycle));
    for (int phase = 0; phase < shape.length; phase++) {
      double offset = from + phase * cycle / shape.length + 0.5;
      shape[phase] =
          ranks
              .of(
                  cycles,
                  n -> {
                    int i = (int) (offset + n * cycle);
                    return i < to ? band.samples[i] : Double.NaN;
                  })
              .percentile(MACHINE_PERCENTILE);
    }
    double quiet = Series.percentile(shape, 15);
    // That percentile of a noise lies half a deviation under its mean.
    double bias = 1 / band.shareAt(0.5, 1);
    for (int phase = 0; phase < shape.length; phase++) {
      shape[phase] = Double.isNaN(shape[phase]) ? 0 : bias * (shape[phase] - quiet);
    }
  }
}
