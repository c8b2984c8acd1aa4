package org.eupnea.engine.heart;

import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/** Whether the sinus node sets the pace. Only then do the intervals tell of breathing and sleep. */
public enum HeartRhythm {
  SINUS,
  /** Atrial fibrillation, frequent extra beats, or noise that was taken for beats. */
  IRREGULAR,
  /** A pacemaker, or a heart that its nerves no longer steer. */
  FLAT;

  /** The median change from beat to beat, as a share of the interval, that no breathing causes. */
  private static final double WIDEST_CHANGE = 0.15;

  /**
   * A smaller change is irregular if no earlier beat predicts the next, as one a breath ago does.
   */
  private static final double WIDEST_RANDOM_CHANGE = 0.06;

  private static final double RANDOM_LIKENESS = 0.7;
  private static final int LONGEST_BREATH_BEATS = 6;

  /** From the 10th to the 90th percentile of the pace over five beats. */
  private static final double LEAST_RANGE = 0.012;

  /** Judges some minutes of intervals, before any cleaning. */
  static HeartRhythm of(double[] ms) {
    double usual = Series.median(ms);
    double[] changes = Series.of(LONGEST_BREATH_BEATS, lag -> change(ms, lag + 1) / usual);
    double least = Series.min(changes, 0, changes.length);
    if (changes[0] > WIDEST_CHANGE
        || (least > WIDEST_RANDOM_CHANGE
            && least > RANDOM_LIKENESS * Series.max(changes, 0, changes.length))) {
      return IRREGULAR;
    }
    double[] pace = Windows.mean(Windows.percentile(ms, 1, 50), 2);
    return Series.percentile(pace, 90) - Series.percentile(pace, 10) < LEAST_RANGE * usual
        ? FLAT
        : SINUS;
  }

  private static double change(double[] ms, int lag) {
    return Series.median(
        Series.of(Math.max(0, ms.length - lag), i -> Math.abs(ms[i + lag] - ms[i])));
  }
}
