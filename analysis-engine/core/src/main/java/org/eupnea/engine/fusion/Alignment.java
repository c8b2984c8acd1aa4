package org.eupnea.engine.fusion;

import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.Trace;

/**
 * How far one signal lags another, found from the waxing and waning that they share. Apnea repeats
 * itself, but never evenly for a whole night, so only the true lag lines up all of it.
 *
 * @param lagSeconds the lag at which they are most alike
 * @param likeness their correlation there
 * @param rival the highest correlation at any lag that is minutes from it
 * @param inPlace the highest at the lags that need no wrong clock to explain them
 */
public record Alignment(int lagSeconds, double likeness, double rival, double inPlace) {
  /** A clock that missed summer time, and is some minutes off as well. */
  private static final int FURTHEST_SECONDS = 70 * 60;

  private static final int BLOCK_SECONDS = 4;
  private static final int BASELINE_REACH_SECONDS = 90;
  private static final int LEAST_SHARED_SECONDS = 1800;
  private static final int PEAK_WIDTH_SECONDS = 150;
  private static final double LEAST_LIKENESS = 0.15;
  private static final double LEAST_LEAD = 1.3;

  /**
   * Compares two signals that have a value, or NaN, for each second.
   *
   * @param usual the lags that the body itself causes
   */
  public static Alignment of(double[] first, double[] second, Run usual) {
    double[] a = swings(first);
    double[] b = swings(second);
    int reach = FURTHEST_SECONDS / BLOCK_SECONDS;
    double scale = Math.sqrt(product(a, a, 0) * product(b, b, 0));
    double[] likeness = Series.of(2 * reach + 1, i -> Maths.ratio(product(a, b, i - reach), scale));
    int best = Series.argMax(likeness, 0, likeness.length);
    int width = PEAK_WIDTH_SECONDS / BLOCK_SECONDS;
    double[] others = Series.of(likeness.length, i -> Math.abs(i - best) > width ? likeness[i] : 0);
    boolean enough =
        Math.min(Series.known(first).length, Series.known(second).length) >= LEAST_SHARED_SECONDS;
    return !enough
        ? new Alignment(0, 0, 0, 0)
        : new Alignment(
            Maths.round((Series.peak(likeness, best) - reach) * BLOCK_SECONDS),
            likeness[best],
            Series.max(others, 0, others.length),
            Series.max(
                likeness,
                reach + usual.from() / BLOCK_SECONDS,
                reach + usual.to() / BLOCK_SECONDS + 1));
  }

  /** The size of the breaths against those around them, which is what another signal follows. */
  public static double[] envelope(Breathing breathing) {
    return againstUsual(Masks.keep(breathing.amplitude(), breathing.usable()));
  }

  /** The same from a stored {@link Trace#BREATHING}. */
  public static double[] envelope(Trace breathing) {
    double[] signal = Series.of(breathing.samples().length, i -> breathing.samples()[i]);
    return againstUsual(Breathing.amplitudeOf(signal, Double.NaN, 1));
  }

  private static double[] againstUsual(double[] size) {
    double[] usual = Windows.mean(size, BASELINE_REACH_SECONDS);
    return Series.of(size.length, s -> usual[s] > 0 ? size[s] / usual[s] : Double.NaN);
  }

  /** Whether one lag stands out from all others. */
  public boolean isFound() {
    return likeness >= LEAST_LIKENESS && likeness >= LEAST_LEAD * rival;
  }

  /** Whether only a wrong clock explains the lag. */
  public boolean isOff() {
    return isFound() && likeness >= LEAST_LEAD * inPlace;
  }

  /** Whether the two follow the same sleeper, if need be once the clock is set right. */
  public boolean isInStep() {
    return isFound() || (inPlace >= LEAST_LIKENESS && LEAST_LEAD * inPlace > likeness);
  }

  /** Less the running mean, with gaps as zero, and clipped so that no jolt outweighs the night. */
  private static double[] swings(double[] signal) {
    double[] swings =
        Sampling.blockMeans(
            Series.minus(signal, Windows.mean(signal, BASELINE_REACH_SECONDS)), BLOCK_SECONDS);
    double most = Series.percentile(Series.abs(swings), 98);
    return Series.of(
        swings.length, i -> Double.isNaN(swings[i]) ? 0 : Maths.clamp(swings[i], -most, most));
  }

  private static double product(double[] a, double[] b, int lag) {
    double sum = 0;
    for (int i = Math.max(0, -lag), end = Math.min(a.length, b.length - lag); i < end; i++) {
      sum += a[i] * b[i + lag];
    }
    return sum;
  }
}
