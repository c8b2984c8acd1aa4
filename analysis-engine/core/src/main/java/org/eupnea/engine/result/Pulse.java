package org.eupnea.engine.result;

/** Beats a minute. */
public record Pulse(double mean, double lowest, double highest) {}
