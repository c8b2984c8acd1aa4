package org.eupnea.engine.breathing;

import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/** The rules that tell a lost signal from a pause in breathing, for every kind of sensor. */
public final class Quality {
  /** A longer silence is taken as a lost signal. */
  public static final int LONGEST_EVENT_SECONDS = 120;

  /** A fifth of the night's typical breath, which is 4 % of its nasal pressure. */
  private static final double FAINT = 0.2;

  private static final double LIKE_BREATHING = 0.12;
  private static final int SHORTEST_STRETCH_SECONDS = 60;

  private Quality() {}

  /**
   * Keeps the time in which the signal is known to be breathing. That is where it has a steady
   * rhythm, and also wherever it is about as large as there: between the apneas of a severe night
   * come only three or four ragged breaths, and that time matters most.
   *
   * @param largest for each second, the size of the large breaths around it
   */
  public static void keepBreathing(boolean[] usable, Rhythm rhythm, double[] largest) {
    boolean[] steady = rhythm.steady();
    boolean[] known = Masks.of(usable.length, s -> usable[s] && steady[s / Rhythm.EPOCH]);
    boolean established = Masks.count(known) >= Math.min(600, 0.1 * usable.length);
    double least = LIKE_BREATHING * Series.median(Masks.keep(largest, known));
    boolean[] breathing = Masks.of(usable.length, s -> known[s] || largest[s] >= least);
    for (Run gap : Masks.runs(breathing, false)) {
      if (gap.length() <= LONGEST_EVENT_SECONDS) {
        Masks.set(breathing, gap.from(), gap.to(), true);
      }
    }
    for (int s = 0; s < usable.length; s++) {
      usable[s] &= established && breathing[s];
    }
  }

  /** Takes out each silence too long for an apnea, and the scraps of signal that are left. */
  public static void dropSilences(boolean[] usable, double[] amplitude) {
    double typical = Series.percentile(Masks.keep(amplitude, usable), 75);
    double[] nearby = Windows.percentile(Masks.keep(amplitude, usable), 300, 90);
    // A sensor that has only shifted still shows its breaths, however small, for minutes on end.
    boolean[] silent =
        Masks.of(
            usable.length,
            s -> !usable[s] || !(amplitude[s] > FAINT * Math.max(0.5 * typical, nearby[s])));
    for (Run run : Masks.runs(silent, true)) {
      if (run.length() > LONGEST_EVENT_SECONDS) {
        Masks.set(usable, run.from(), run.to(), false);
      }
    }
    if (usable.length > 10 * SHORTEST_STRETCH_SECONDS) {
      for (Run run : Masks.runs(usable, true)) {
        if (run.length() < SHORTEST_STRETCH_SECONDS
            && Masks.share(usable, run.from() - 120, run.to() + 120) < 0.5) {
          Masks.set(usable, run.from(), run.to(), false);
        }
      }
    }
  }

  /** For each second, whether all of its samples at {@link Breathing#HZ} are known. */
  public static boolean[] recorded(double[] samples) {
    boolean[] recorded = Masks.of(samples.length / Breathing.HZ, s -> true);
    for (int i = 0; i < samples.length; i++) {
      if (Double.isNaN(samples[i])) {
        recorded[i / Breathing.HZ] = false;
      }
    }
    return recorded;
  }
}
