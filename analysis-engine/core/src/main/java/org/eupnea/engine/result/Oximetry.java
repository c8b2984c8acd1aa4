package org.eupnea.engine.result;

/**
 * The oximeter's night.
 *
 * @param seconds with a reading, which is the denominator here
 * @param odi3 falls of 3 % or more, an hour
 * @param shareBelow90 T90, from 0 to 1
 * @param hypoxicBurden the area of the dips that follow events, in percent-minutes an hour
 * @param sparse whether the readings lie too far apart for the two indices and the burden, which
 *     are then 0 here and null in JSON
 */
public record Oximetry(
    double seconds,
    double odi3,
    double odi4,
    double meanPercent,
    double lowestPercent,
    double secondsBelow90,
    double shareBelow90,
    double hypoxicBurden,
    boolean sparse) {

  /** The figures of readings that are close enough for all of them. */
  public Oximetry(
      double seconds,
      double odi3,
      double odi4,
      double meanPercent,
      double lowestPercent,
      double secondsBelow90,
      double shareBelow90,
      double hypoxicBurden) {
    this(
        seconds,
        odi3,
        odi4,
        meanPercent,
        lowestPercent,
        secondsBelow90,
        shareBelow90,
        hypoxicBurden,
        false);
  }
}
