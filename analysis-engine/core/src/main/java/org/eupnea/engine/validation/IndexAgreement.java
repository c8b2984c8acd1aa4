package org.eupnea.engine.validation;

import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Series;
import org.jspecify.annotations.Nullable;

/**
 * How well indices agree with their references, after Bland and Altman (1986). A figure that too
 * few nights cannot give is null.
 *
 * @param bias the mean of found less reference, in events an hour, as are the two limits
 * @param lowerLimit with {@code upperLimit}, the range of 95 % of the differences
 * @param sensitivity of the nights whose reference is 15/h or more, the share found so, from 0 to 1
 * @param specificity likewise of the others
 * @param positives the nights whose reference is 15/h or more
 */
public record IndexAgreement(
    int nights,
    int positives,
    @Nullable Interval bias,
    @Nullable Interval lowerLimit,
    @Nullable Interval upperLimit,
    @Nullable Interval sensitivity,
    @Nullable Interval specificity) {
  private static final double THRESHOLD_PER_HOUR = 15;
  private static final double Z = 1.96;

  /** Student's t at 97.5 %, from one degree of freedom up. */
  private static final double[] STUDENT = {12.706, 4.303, 3.182, 2.776, 2.571};

  /** The nth of each array belong to one night. */
  public static IndexAgreement of(double[] reference, double[] found) {
    int count = reference.length;
    int positives = Masks.count(Masks.of(count, i -> isPositive(reference[i])));
    int caught =
        Masks.count(Masks.of(count, i -> isPositive(reference[i]) && isPositive(found[i])));
    int cleared =
        Masks.count(Masks.of(count, i -> !isPositive(reference[i]) && !isPositive(found[i])));
    Interval sensitivity = share(caught, positives);
    Interval specificity = share(cleared, count - positives);
    if (count < 2) {
      return new IndexAgreement(count, positives, null, null, null, sensitivity, specificity);
    }
    double[] differences = Series.minus(found, reference);
    double bias = Series.mean(differences);
    double deviation = Series.deviation(differences) * Math.sqrt(count / (count - 1.0));
    double biasReach = student(count - 1) * deviation / Math.sqrt(count);
    double limitReach = Math.sqrt(3) * biasReach;
    return new IndexAgreement(
        count,
        positives,
        around(bias, biasReach),
        around(bias - Z * deviation, limitReach),
        around(bias + Z * deviation, limitReach),
        sensitivity,
        specificity);
  }

  private static boolean isPositive(double perHour) {
    return perHour >= THRESHOLD_PER_HOUR;
  }

  private static Interval around(double value, double reach) {
    return new Interval(value, value - reach, value + reach);
  }

  /** Beyond the table, the Cornish-Fisher series is within 0.01. */
  private static double student(int freedom) {
    return freedom <= STUDENT.length
        ? STUDENT[freedom - 1]
        : Z
            + 2.372 / freedom
            + 2.823 / ((double) freedom * freedom)
            + 2.556 / ((double) freedom * freedom * freedom);
  }

  /** Wilson's interval, which keeps a width when every night is right. */
  private static @Nullable Interval share(int right, int count) {
    if (count == 0) {
      return null;
    }
    double centre = (right + Z * Z / 2) / (count + Z * Z);
    double reach =
        Z * Math.sqrt(right * (double) (count - right) / count + Z * Z / 4) / (count + Z * Z);
    return new Interval(
        right / (double) count, Math.max(0, centre - reach), Math.min(1, centre + reach));
  }
}
