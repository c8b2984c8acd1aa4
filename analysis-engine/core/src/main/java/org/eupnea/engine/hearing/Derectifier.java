package org.eupnea.engine.hearing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/** Turns loudness into signed flow, by telling each inhalation from each exhalation. */
final class Derectifier {
  private static final int HZ = Breathing.HZ;

  /** A dip to this share of the lower of two peaks parts them. */
  private static final double DIP = 0.8;

  private static final double QUIETEST = 0.12;

  /** What it costs to give two sounds within one breath the same direction. */
  private static final double REPEAT_COST = 2;

  private record Lobe(int from, int peak, int to) {}

  private Derectifier() {}

  /**
   * For each sample 1 in an inhalation, -1 in an exhalation, and 0 between them.
   *
   * @param ceiling for each second, the peak of a large breath
   * @param timbres series such as the spectral entropy, in which the two may differ
   */
  static double[] signs(
      double[] loudness, double[] ceiling, List<double[]> timbres, double breathsPerMinute) {
    List<Lobe> lobes = lobes(loudness, ceiling);
    double period = Double.isNaN(breathsPerMinute) ? 4 * HZ : 60 * HZ / breathsPerMinute;
    double[] timing = Series.of(lobes.size(), i -> timing(lobes, i, period));
    double[] prior = Series.of(lobes.size(), i -> timing[i] + shape(loudness, lobes.get(i)));
    double[] evidence = prior.clone();
    // Which of the two has the higher entropy depends on the room, so the night itself shows it.
    for (double[] timbre : timbres) {
      double[] value =
          Sampling.bridged(
              Series.of(lobes, lobe -> Series.mean(timbre, lobe.peak - 2, lobe.peak + 3)));
      double[] contrast = Series.minus(value, Windows.mean(value, 8));
      double weight =
          Maths.ratio(2 * Series.correlation(contrast, prior), Series.deviation(contrast));
      for (int i = 0; i < evidence.length; i++) {
        evidence[i] += Maths.clamp(weight * contrast[i], -2, 2);
      }
    }
    boolean[] inhaling = alternate(lobes, evidence, period);
    double[] signs = new double[loudness.length];
    for (int i = 0; i < inhaling.length; i++) {
      Arrays.fill(signs, lobes.get(i).from, lobes.get(i).to, inhaling[i] ? 1 : -1);
    }
    return signs;
  }

  private static List<Lobe> lobes(double[] loudness, double[] ceiling) {
    List<Lobe> lobes = new ArrayList<>();
    for (Run run :
        Masks.runs(
            Masks.of(loudness.length, i -> loudness[i] > QUIETEST * ceiling[i / HZ]), true)) {
      int from = run.from();
      int peak = from;
      int dip = from;
      for (int i = from; i < run.to(); i++) {
        dip = loudness[i] < loudness[dip] ? i : dip;
        if (loudness[dip] < DIP * Math.min(loudness[peak], loudness[i]) && dip - from >= HZ / 2) {
          lobes.add(new Lobe(from, peak, dip));
          from = dip;
          peak = i;
          dip = i;
        } else if (loudness[i] > loudness[peak]) {
          peak = i;
          dip = i;
        }
      }
      if (run.to() - from >= 4) {
        lobes.add(new Lobe(from, peak, run.to()));
      }
    }
    return lobes;
  }

  /** Positive where the gap to the next peak is the shorter one. A lone sound is an inhalation. */
  private static double timing(List<Lobe> lobes, int i, double period) {
    double before = Math.min(gap(lobes, i), 0.75 * period);
    double after = Math.min(gap(lobes, i + 1), 0.75 * period);
    return before == after && before == 0.75 * period
        ? 1.5
        : Maths.clamp(2 * Maths.log(before / after), -1.5, 1.5);
  }

  private static double gap(List<Lobe> lobes, int i) {
    return i == 0 || i == lobes.size()
        ? Double.MAX_VALUE
        : lobes.get(i).peak - lobes.get(i - 1).peak;
  }

  /** Negative where the sound peaks early and dies away, as an exhalation does. */
  private static double shape(double[] loudness, Lobe lobe) {
    int half = (lobe.to - lobe.from) / 2;
    double early = Series.mean(loudness, lobe.from, lobe.from + half);
    double late = Series.mean(loudness, lobe.to - half, lobe.to);
    return 4 * Maths.ratio(late - early, late + early) + 0.3;
  }

  /** The likeliest sequence, by Viterbi's method. State 1 is inhalation. */
  private static boolean[] alternate(List<Lobe> lobes, double[] evidence, double period) {
    boolean[][] repeats = new boolean[2][evidence.length];
    double out = 0;
    double in = 0;
    for (int i = 0; i < evidence.length; i++) {
      double cost = gap(lobes, i) < 0.75 * period ? REPEAT_COST : 0;
      repeats[0][i] = out - cost > in;
      repeats[1][i] = in - cost > out;
      double nextOut = Math.max(out - cost, in);
      in = Math.max(in - cost, out) + evidence[i];
      out = nextOut;
    }
    boolean[] inhaling = new boolean[evidence.length];
    boolean state = in > out;
    for (int i = evidence.length - 1; i >= 0; i--) {
      inhaling[i] = state;
      state = repeats[state ? 1 : 0][i] == state;
    }
    return inhaling;
  }
}
