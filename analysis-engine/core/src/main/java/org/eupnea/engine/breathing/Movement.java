package org.eupnea.engine.breathing;

import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.Stage;

/** Finds the seconds in which the body moves, from a signal's high frequencies. */
public final class Movement {
  private static final double ABOVE_USUAL = 5;

  /** A chest sensor's noise is far smaller than a breath, so a movement must near one in size. */
  private static final double OF_A_BREATH = 0.25;

  /** E1's bound on an epoch's waveform length, in medians. */
  private static final double QUIET_LENGTHS = 2;

  private Movement() {}

  /**
   * For each second, whether its high frequencies stand out.
   *
   * @param hiss their RMS
   * @param size the RMS of the breathing
   */
  static boolean[] in(double[] hiss, double[] size, boolean[] usable) {
    double[] usual = Windows.percentile(Masks.keep(hiss, usable), 300, 50);
    double[] breath = Windows.percentile(size, 60, 70);
    return Masks.of(
        hiss.length, s -> hiss[s] > ABOVE_USUAL * usual[s] && hiss[s] > OF_A_BREATH * breath[s]);
  }

  /**
   * Leaves out the epochs that are not quiet sleep: those with a long waveform and sustained
   * movement. The deep breaths after an apnea lengthen the waveform too, and must stay in.
   */
  static Breathing quietOnly(Breathing breathing, double[] raw) {
    int epoch = Stage.EPOCH_SECONDS;
    int samples = epoch * Breathing.HZ;
    boolean[] usable = breathing.usable().clone();
    double[] lengths =
        Series.of(
            usable.length / epoch,
            e ->
                usable[e * epoch]
                    ? Series.waveformLength(raw, e * samples, (e + 1) * samples)
                    : Double.NaN);
    double[] usual = Windows.percentile(lengths, 120, 50);
    for (int e = 0; e < lengths.length; e++) {
      if (lengths[e] > QUIET_LENGTHS * usual[e]
          && Masks.count(breathing.moving(), e * epoch, (e + 1) * epoch) > 8) {
        Masks.set(usable, e * epoch, (e + 1) * epoch, false);
      }
    }
    return breathing.withUsable(usable);
  }
}
