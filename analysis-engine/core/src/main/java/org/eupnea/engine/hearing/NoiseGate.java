package org.eupnea.engine.hearing;

import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;

/**
 * Recognises a gate that turns the sound down between breaths. Each time that it opens the room's
 * own noise jumps up, by the same amount in every band, which no sound of a body does. What a
 * closed gate hid is gone, so it cannot be undone.
 */
final class NoiseGate {
  private static final double LEAST_JUMP_DB = 5;

  /** The bands may differ by this share of the jump, and by the next at most. */
  private static final double UNEVEN_SHARE = 0.25;

  private static final double MOST_UNEVEN_DB = 1.9;

  /** Within this many samples of the jump, the sound is at its floor. */
  private static final int JUMP_REACH = 3;

  private static final double AT_FLOOR = 1.8;
  private static final double LEAST_SHARE_OF_NIGHT = 0.012;

  private NoiseGate() {}

  static boolean isHeard(BandPower[] bands) {
    int length = bands[0].samples.length;
    double[] rises = new double[bands.length - 1];
    int jumps = 0;
    for (int i = JUMP_REACH; i + JUMP_REACH < length; i++) {
      if (overFloor(bands[2], i) > AT_FLOOR
          && overFloor(bands[4], i) > AT_FLOOR
          && isNearFloor(bands, i)) {
        for (int band = 1; band < bands.length; band++) {
          rises[band - 1] = Maths.decibels(overFloor(bands[band], i));
        }
        double jump = Series.mean(rises);
        jumps +=
            jump > LEAST_JUMP_DB
                    && Series.deviation(rises) < Math.min(MOST_UNEVEN_DB, UNEVEN_SHARE * jump)
                ? 1
                : 0;
      }
    }
    return jumps > Math.max(30, LEAST_SHARE_OF_NIGHT * length);
  }

  private static boolean isNearFloor(BandPower[] bands, int at) {
    for (int i = at - JUMP_REACH; i <= at + JUMP_REACH; i++) {
      if (overFloor(bands[3], i) + overFloor(bands[4], i) + overFloor(bands[5], i) < 3 * AT_FLOOR) {
        return true;
      }
    }
    return false;
  }

  private static double overFloor(BandPower band, int sample) {
    return band.samples[sample] / (double) band.floor[sample / BandPower.STEP];
  }
}
