package org.eupnea.engine.hearing;

import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Ranks;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/**
 * Follows and removes a floor that swells in all bands together: a machine, traffic, or a
 * recorder's changing gain. It is measured below 1100 Hz, where a breath adds least to the room.
 */
final class FloorSwell {
  private static final int BLOCK_STEPS = 300 * BandPower.STEP_HZ;

  /** A swell lasts longer than this on either side of its top, and a breath does not. */
  private static final int BREATH_REACH_STEPS = 2;

  /** As a share of the floor. The low bands' own noise gives half of this. */
  private static final double LEAST_SWELL = 0.14;

  /** A sound over so many times the floor is a snore or a bang, and not the room. */
  private static final double LOUDEST_SWELL = 10;

  /**
   * What raises a band so many times more than the low ones has its own spectrum, as breath has.
   */
  private static final double STEEPEST_SLOPE = 5;

  /** A slower swell needs no care here, since each breath is measured from the rests beside it. */
  private static final int SLOWEST_REACH_STEPS = 12;

  private final BandPower[] bands;
  private final Ranks ranks = new Ranks(2 * BLOCK_STEPS);

  private FloorSwell(BandPower[] bands) {
    this.bands = bands;
  }

  /** Changes the bands in place, and returns for each second whether a swell was taken out. */
  static boolean[] remove(BandPower[] bands) {
    FloorSwell swell = new FloorSwell(bands);
    int steps = bands[0].floor.length;
    boolean[] swelling = new boolean[steps / BandPower.STEP_HZ];
    int blocks = Math.max(1, steps / BLOCK_STEPS);
    for (int block = 0; block < blocks; block++) {
      int from = steps * block / blocks;
      int to = steps * (block + 1) / blocks;
      Masks.set(swelling, from / BandPower.STEP_HZ, to / BandPower.STEP_HZ, swell.follow(from, to));
    }
    for (int band = 0; band < bands.length && Masks.count(swelling) > 0; band++) {
      bands[band].findFloor();
    }
    return swelling;
  }

  /** What is left of a series once every peak narrower than the reach is cut off. */
  static double[] withoutPeaks(double[] x, int reach) {
    return Windows.max(Windows.min(Sampling.bridged(x), reach), reach);
  }

  private boolean follow(int from, int to) {
    double[] low = lowLevel(from, to);
    double[] slow = withoutPeaks(low, BREATH_REACH_STEPS);
    ranks.of(slow.length, i -> slow[i] < LOUDEST_SWELL ? slow[i] : Double.NaN);
    double trough = ranks.percentile(10);
    double crest = ranks.percentile(92);
    double[] slower = withoutPeaks(slow, SLOWEST_REACH_STEPS);
    if (!(ranks.of(slow.length, i -> slow[i] - slower[i]).percentile(70) > LEAST_SWELL)
        || Double.isNaN(crest)) {
      return false;
    }
    double limit = crest + 0.7 * (crest - trough);
    double[] room =
        Series.of(
            low.length,
            i ->
                low[i] > Math.max(limit, 1.3 * slow[i]) || low[i] > LOUDEST_SWELL
                    ? Double.NaN
                    : low[i]);
    double[] bridged = Sampling.bridged(room);
    double[] mean = Windows.mean(bridged, 1);
    double[] swell = Series.of(low.length, i -> 0.25 * bridged[i] + 0.75 * mean[i]);
    double lower = ranks.of(swell.length, i -> swell[i]).percentile(35);
    double upper = ranks.percentile(70);
    boolean[] down = Masks.of(swell.length, i -> !Double.isNaN(room[i]) && swell[i] <= lower);
    boolean[] up = Masks.of(swell.length, i -> !Double.isNaN(room[i]) && swell[i] >= upper);
    double rise = quiet(swell, up) - quiet(swell, down);
    double base = Series.percentile(swell, 10);
    double[] fine = Sampling.stretched(swell, BandPower.STEP, swell.length * BandPower.STEP);
    double[] slopes =
        Series.of(
            bands.length,
            band -> {
              double[] own = Series.of(low.length, i -> bands[band].overFloor(from + i));
              return Maths.ratio(quiet(own, up) - quiet(own, down), rise);
            });
    if (Series.max(slopes, 0, slopes.length) > STEEPEST_SLOPE) {
      return false;
    }
    for (int b = 0; b < bands.length; b++) {
      BandPower band = bands[b];
      double slope = slopes[b];
      for (int i = 0, at = from * BandPower.STEP; slope > 0 && i < fine.length; i++, at++) {
        band.subtract(at, slope * (fine[i] - base) * band.floor[at / BandPower.STEP]);
      }
    }
    return true;
  }

  /** The level between breaths, among the chosen steps. */
  private double quiet(double[] x, boolean[] chosen) {
    return ranks.of(x.length, i -> chosen[i] ? x[i] : Double.NaN).percentile(25);
  }

  /** Each low band weighs more the less noise, breath and snoring it holds. */
  private double[] lowLevel(int from, int to) {
    double[] sum = new double[to - from];
    double total = 0;
    for (int band = 0; band < Bands.FIRST_HISS; band++) {
      BandPower power = bands[band];
      double[] own = Series.of(sum.length, i -> power.overFloor(from + i));
      double[] slow = withoutPeaks(own, BREATH_REACH_STEPS);
      double peaks = ranks.of(own.length, i -> own[i] - slow[i]).percentile(85);
      // A band that the recorder filtered out is perfectly still, and shows nothing.
      double weight = peaks > 0.02 ? 1 / (peaks * peaks) : 0;
      for (int i = 0; i < sum.length; i++) {
        sum[i] += weight * own[i];
      }
      total += weight;
    }
    return total > 0 ? Series.scaled(sum, 1 / total) : Series.filled(sum.length, Double.NaN);
  }
}
