package org.eupnea.engine.hearing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/**
 * Recognises automatic gain, and undoes it. Left alone, it makes a shallow breath as loud as a deep
 * one. A room is never quieter just after a loud sound than some seconds later, but a recorder that
 * turns itself down makes it so. The room's rumble between the breaths then shows the gain.
 */
final class GainControl {
  private static final int HZ = BandPower.STEP_HZ;

  /** A loud sound is so many times the quiet that follows it. */
  private static final double LOUD = 8;

  private static final int SOON = 2 * HZ;
  private static final int LATER = 6 * HZ;

  /**
   * Close to the nose, soft breaths fill the rests and can pass for a recovery. Undoing that would
   * hide hypopneas, so three sounds in four must show one, among at least so many.
   */
  private static final int LEAST_SOUNDS = 10;

  private static final double LEAST_RECOVERY_DB = 3;

  private GainControl() {}

  /** Changes the bands in place, and returns whether it did. */
  static boolean undo(BandPower[] bands) {
    double[] rumble = Sampling.bridge(BandPower.sum(bands, 1, Bands.FIRST_HISS));
    if (!(recoveryDb(rumble, BandPower.sum(bands, 1, bands.length)) >= LEAST_RECOVERY_DB)) {
      return false;
    }
    double[] room = Windows.mean(FloorSwell.withoutPeaks(rumble, 3), 1);
    double usual = Series.median(room);
    double[] gain = Sampling.stretched(room, BandPower.STEP, bands[0].samples.length);
    for (BandPower band : bands) {
      for (int i = 0; i < gain.length; i++) {
        band.samples[i] = (float) (band.samples[i] * usual / gain[i]);
      }
      band.findFloor();
    }
    return true;
  }

  /** How far the room rises again after a lone loud sound. NaN with too few of them. */
  private static double recoveryDb(double[] rumble, double[] total) {
    // Against what follows it, since a strong gain control leaves no sound louder than another.
    double[] heights = Series.of(total.length, i -> total[i] / Series.min(total, i, i + SOON));
    List<Double> recoveries = new ArrayList<>();
    for (int i = 0; i + LATER + SOON < total.length; i++) {
      if (heights[i] > LOUD
          && Series.argMax(heights, i - HZ, i + HZ + 1) == i
          && Series.max(heights, i + SOON, i + LATER + SOON) < LOUD / 3) {
        recoveries.add(
            Maths.decibels(
                Series.min(rumble, i + LATER, i + LATER + SOON)
                    / Series.min(rumble, i, i + SOON + 1)));
      }
    }
    return recoveries.size() < LEAST_SOUNDS
        ? Double.NaN
        : Series.percentile(Series.of(recoveries, Double::doubleValue), 25);
  }
}
