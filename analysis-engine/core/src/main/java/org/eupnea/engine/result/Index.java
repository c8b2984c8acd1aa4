package org.eupnea.engine.result;

import org.eupnea.engine.dsp.Maths;

/**
 * The figure that decides severity and referral, with its 95 % interval.
 *
 * @param name {@link #REI} or {@link #ESTIMATED_AHI}
 * @param events its numerator, which several nights pool
 * @param seconds its denominator
 */
public record Index(
    String name, double perHour, double low, double high, int events, double seconds) {
  public static final String REI = "REI";
  public static final String ESTIMATED_AHI = "estimated AHI";

  /**
   * Events come in runs, so their count varies more than a Poisson count does. Its variance is
   * taken as this many times its mean.
   */
  private static final double DISPERSION = 3;

  /** The index of so many events in so much time, from one night or from several pooled. */
  public static Index of(String name, int events, double seconds) {
    double hours = seconds / 3600;
    // The score interval, which stays above zero and keeps a width when there are no events.
    double spread = 1.96 * 1.96 * DISPERSION;
    double centre = events + spread / 2;
    double reach = Math.sqrt(spread * (events + spread / 4));
    return new Index(
        name,
        perHour(events, hours),
        perHour(centre - reach, hours),
        perHour(centre + reach, hours),
        events,
        seconds);
  }

  private static double perHour(double events, double hours) {
    return Maths.rounded(Maths.ratio(Math.max(0, events), hours), 1);
  }

  /** Whether the interval reaches into another band of severity. */
  public boolean spansThreshold() {
    return Severity.of(low) != Severity.of(high);
  }

  public boolean screensPositive() {
    return perHour >= 15;
  }
}
