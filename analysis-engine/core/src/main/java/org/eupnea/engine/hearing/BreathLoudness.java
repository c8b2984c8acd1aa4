package org.eupnea.engine.hearing;

import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/**
 * The loudness of breathing: the sound's amplitude, less the room's noise and ticks.
 *
 * @param loudness at {@link Breathing#HZ}, with NaN in gaps
 * @param noise for each second, what the room's own fluctuation leaves in it
 */
record BreathLoudness(double[] loudness, double[] noise) {
  private static final int HZ = Breathing.HZ;

  /** The air stands still at least once within this on either side, as the breath turns. */
  private static final int REST_REACH = 3 * HZ;

  /** The lowest point of a noise in that time lies under its mean, by about so many deviations. */
  private static final double REST_DEVIATIONS = 1.0;

  /** A snore or a bang counts as so many large breaths at most. */
  private static final double LOUDEST = 1.6;

  private static final double LARGE_PERCENTILE = 82;
  private static final int REACH_SECONDS = 120;

  /** Breathing that goes on this long without a snore is seldom a hypopnea. */
  private static final int QUIET_SECONDS = 90;

  private static final int QUIET_REACH_SECONDS = 600;

  /** Each breath counts from the rests beside it, so a slow swell of any colour adds nothing. */
  static BreathLoudness aboveRests(BreathPower breath) {
    double[] rests = Windows.mean(FloorSwell.withoutPeaks(breath.power, REST_REACH), HZ);
    // What swells in the rests is noise too, and as unsteady as the room.
    double[] deviation =
        Series.of(
            breath.noise.length,
            step ->
                breath.noise[step]
                    * (1
                        + Math.max(
                            0, Maths.ratio(rests[step * BandPower.STEP], breath.room[step]))));
    int reach = 3 * BandPower.STEP_HZ;
    return new BreathLoudness(
        Series.of(
            rests.length,
            i ->
                root(breath.power[i] - rests[i] - REST_DEVIATIONS * deviation[i / BandPower.STEP])),
        Series.of(
            rests.length / HZ,
            s ->
                root(
                    Series.max(
                        deviation, s * BandPower.STEP_HZ - reach, s * BandPower.STEP_HZ + reach))));
  }

  /** One of the published measures. */
  static BreathLoudness of(double[] rawPower, int widthHz) {
    BandPower band = new BandPower(rawPower, widthHz);
    double[] power = Windows.mean(Series.of(rawPower.length, i -> band.samples[i]), 2);
    return new BreathLoudness(
        Series.of(
            power.length,
            i ->
                Double.isNaN(rawPower[i])
                    ? Double.NaN
                    : root(power[i] - band.floor[i / BandPower.STEP])),
        Series.of(power.length / HZ, s -> root(band.noise(s * BandPower.STEP_HZ))));
  }

  private static double root(double power) {
    return power < 0 ? 0 : Math.sqrt(power);
  }

  /** With the noise's peaks taken off, bangs cut down to a large breath, and gaps as zero. */
  double[] cleaned(double[] ceiling) {
    return Series.of(
        loudness.length,
        i -> {
          double power = loudness[i] * loudness[i] - noise[i / HZ] * noise[i / HZ] / 2;
          return power > 0 ? Math.min(Math.sqrt(power), LOUDEST * ceiling[i / HZ]) : 0;
        });
  }

  /**
   * For each second, the peak of a large breath in the minutes around. A snore is far louder than a
   * quiet breath and moves no more air, so where the sleeper also breathes quietly for minutes on
   * end, that sets the size. Otherwise the snores and recovery breaths do.
   *
   * @param snoring for each second
   */
  double[] ceiling(boolean[] snoring) {
    double[] peaks =
        Series.of(loudness.length / HZ, s -> Series.max(loudness, (s - 2) * HZ, (s + 3) * HZ));
    double[] ceiling = Windows.percentile(peaks, REACH_SECONDS, LARGE_PERCENTILE);
    boolean[] quiet = Masks.of(peaks.length, s -> !snoring[s]);
    Masks.flipShort(quiet, true, QUIET_SECONDS);
    int every = 4;
    double[] unsnored =
        Windows.percentile(
            Series.of(
                Maths.ceil(peaks.length / (double) every),
                i -> quiet[i * every] ? peaks[i * every] : Double.NaN),
            QUIET_REACH_SECONDS / every,
            LARGE_PERCENTILE);
    Masks.widen(quiet, false, REACH_SECONDS);
    for (int s = 0; s < ceiling.length; s++) {
      double size = unsnored[s / every];
      if (!quiet[s] && size > Audibility.LEAST_MARGIN * noise[s]) {
        ceiling[s] = Math.min(ceiling[s], size);
      }
    }
    return ceiling;
  }
}
