package org.eupnea.engine.trend;

import java.util.Arrays;
import org.eupnea.engine.dsp.Maths;
import org.jspecify.annotations.Nullable;

/**
 * What is usual for one patient, on the feature's even scale.
 *
 * @param spread a standard deviation that a few odd nights do not inflate
 */
public record Baseline(Feature feature, double centre, double spread) {
  /** The latest days are left out, so that a slow change does not become its own baseline. */
  static final int GUARD_DAYS = 14;

  private static final int DAYS = 60;
  private static final int LEAST_NIGHTS = 14;

  /** Null until enough nights lie far enough back. */
  public static @Nullable Baseline of(Course course, Feature feature, int today) {
    double[] values =
        course.between(today - GUARD_DAYS - DAYS + 1, today - GUARD_DAYS).values(feature);
    if (values.length < LEAST_NIGHTS) {
      return null;
    }
    double centre = feature.scaled(Course.median(values));
    double[] distances = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      distances[i] = Math.abs(feature.scaled(values[i]) - centre);
    }
    Arrays.sort(distances);
    return new Baseline(
        feature, centre, Math.max(feature.leastSpread, 1.4826 * Course.median(distances)));
  }

  /** The value so many standard deviations from the usual one, in the feature's own unit. */
  public double at(double deviations) {
    return feature.unscaled(centre + deviations * spread);
  }

  /** Capped, so that one wild night cannot raise an alert alone. */
  double deviations(double value) {
    return Maths.clamp((feature.scaled(value) - centre) / spread, -3, 3);
  }
}
