package org.eupnea.engine.result;

/**
 * The oximeter's night.
 *
 * @param seconds with a reading, which is the denominator here
 * @param odi3 falls of 3 % or more, an hour
 * @param shareBelow90 T90, from 0 to 1
 * @param hypoxicBurden the area of the dips that follow events, in percent-minutes an hour
 */
public record Oximetry(
    double seconds,
    double odi3,
    double odi4,
    double meanPercent,
    double lowestPercent,
    double secondsBelow90,
    double shareBelow90,
    double hypoxicBurden) {}
