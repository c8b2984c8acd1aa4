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

  private static final int SHORTEST_STRETCH_SECONDS = 60;

  private Quality() {}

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
