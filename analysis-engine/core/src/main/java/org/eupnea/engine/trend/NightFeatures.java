package org.eupnea.engine.trend;

import org.jspecify.annotations.Nullable;

/**
 * One night of a monitored patient. A figure that the night could not give is null.
 *
 * @param day counted from any fixed date
 * @param periodicShare of the night in periodic breathing, from 0 to 1
 * @param cpapHours null for a night that did not come from a CPAP machine
 */
public record NightFeatures(
    int day,
    @Nullable Double indexPerHour,
    @Nullable Double breathsPerMinute,
    @Nullable Double periodicShare,
    @Nullable Double cycleSeconds,
    @Nullable Double cpapHours) {}
