package org.eupnea.engine.result;

/** A stretch spent in one position. */
public record PositionSpan(Position position, double onsetSeconds, double durationSeconds) {}
