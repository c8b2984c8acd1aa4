package org.eupnea.engine.result;

import org.eupnea.engine.dsp.Maths;
import org.jspecify.annotations.Nullable;

/**
 * The figure that decides severity and referral.
 *
 * @param name one of the constants here, which says what it rests on
 * @param low with {@code high}, the 95 % interval of the count alone, as if the scorer made no
 *     error
 * @param events its numerator, which several nights pool
 * @param seconds its denominator
 * @param likelyLow with {@code likelyHigh}, the range that holds a reference scorer's figure on
 *     nine nights in ten. Null in results of engine 0.2.0 and before
 */
public record Index(
    String name,
    double perHour,
    double low,
    double high,
    int events,
    double seconds,
    @Nullable Double likelyLow,
    @Nullable Double likelyHigh) {
  public static final String REI = "REI";
  public static final String ESTIMATED_AHI = "estimated AHI";

  /** Desaturations, an hour of oximetry. */
  public static final String OXIMETER = "oximeter index";

  /** Apnea-like swings of the heart rate, an hour of usable heartbeats. */
  public static final String HEART = "heart cycle index";

  /** Each stretch's events from the best sensor that it has, an hour of all of them. */
  public static final String COMBINED = "combined index";

  /**
   * Events come in runs, so their count varies more than a Poisson count does. Its variance is
   * taken as this many times its mean.
   */
  private static final double DISPERSION = 3;

  /** An index with no likely range. */
  public Index(String name, double perHour, double low, double high, int events, double seconds) {
    this(name, perHour, low, high, events, seconds, null, null);
  }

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

  public Index withLikelyRange(double from, double to) {
    return new Index(
        name,
        perHour,
        low,
        high,
        events,
        seconds,
        Maths.rounded(Math.max(0, from), 1),
        Maths.rounded(to, 1));
  }

  /**
   * Whether the likely range, or else the counting interval, reaches into another band of severity.
   */
  public boolean severityIsOpen() {
    return (likelyLow == null || likelyHigh == null)
        ? spansThreshold()
        : Severity.of(likelyLow) != Severity.of(likelyHigh);
  }

  /** Whether the counting interval reaches into another band of severity. */
  public boolean spansThreshold() {
    return Severity.of(low) != Severity.of(high);
  }

  /** Whether the oximeter's or the heart's events count in it. */
  public boolean isCarried() {
    return name.equals(OXIMETER) || name.equals(HEART) || name.equals(COMBINED);
  }

  public boolean screensPositive() {
    return perHour >= 15;
  }
}
