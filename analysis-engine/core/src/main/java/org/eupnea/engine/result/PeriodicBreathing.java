package org.eupnea.engine.result;

import org.jspecify.annotations.Nullable;

/**
 * Breathing that waxes and wanes. The lengths are medians over its cycles, and null without any.
 *
 * @param cheyneStokes whether the night meets both parts of the AASM rule
 * @param cheyneStokesShare of the monitoring time, from 0 to 1
 * @param share of the monitoring time in runs of evenly spaced events of any type
 * @param modulationDepth 0 for steady breathing, 1 when it stops in each cycle
 */
public record PeriodicBreathing(
    boolean cheyneStokes,
    double cheyneStokesShare,
    double share,
    @Nullable Double cycleSeconds,
    @Nullable Double modulationDepth,
    @Nullable Double apneaSeconds,
    @Nullable Double hyperpneaSeconds) {}
