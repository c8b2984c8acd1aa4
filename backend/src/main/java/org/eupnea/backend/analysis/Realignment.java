package org.eupnea.backend.analysis;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.eupnea.engine.result.Trace;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a moment of a signal lies after a reanalysis. An added file moves the night's zero,
 * and a corrected clock moves one file against the others, so only the signal itself can tell.
 */
final class Realignment {
  private static final int COMPARED_SECONDS = 60;

  private final Trace before;
  private final Trace after;

  private final double[] candidateSeconds;

  /** For a moment with no signal to go by. */
  private final double usualSeconds;

  private Realignment(Trace before, Trace after, double zeroShiftSeconds) {
    this.before = before;
    this.after = after;
    double byStart = startSeconds(after) - startSeconds(before);
    double byEnd = endSeconds(after) - endSeconds(before);
    candidateSeconds = new double[] {zeroShiftSeconds, byStart, byEnd};
    usualSeconds =
        bestAt(
            (startSeconds(before) + endSeconds(before)) / 2,
            Math.abs(byStart - byEnd) <= 1 ? byStart : zeroShiftSeconds);
  }

  /** The seconds to add to each moment. With no signal to compare, they are the zero's. */
  static DoubleUnaryOperator between(
      @Nullable Trace before, @Nullable Trace after, double zeroShiftSeconds) {
    return before == null || after == null
        ? unused -> zeroShiftSeconds
        : new Realignment(before, after, zeroShiftSeconds)::shiftAt;
  }

  private double shiftAt(double seconds) {
    return bestAt(seconds, usualSeconds);
  }

  private double bestAt(double seconds, double likeliestSeconds) {
    double best = likeliestSeconds;
    for (double candidate : candidateSeconds) {
      // Only a clear match counts: another sensor's signal fits nowhere.
      if (mismatch(seconds, candidate) < mismatch(seconds, best) / 2) {
        best = candidate;
      }
    }
    return best;
  }

  private double mismatch(double seconds, double shiftSeconds) {
    return IntStream.range(
            (int) ((seconds - COMPARED_SECONDS) * before.hz()),
            (int) ((seconds + COMPARED_SECONDS) * before.hz()))
        .mapToDouble(
            i -> Math.abs(at(before, i / before.hz()) - at(after, i / before.hz() + shiftSeconds)))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double at(Trace trace, double seconds) {
    long i = Math.round(seconds * trace.hz());
    return i >= 0 && i < trace.samples().length ? trace.samples()[(int) i] : Double.NaN;
  }

  private static double startSeconds(Trace trace) {
    return recorded(trace).min().orElse(0) / trace.hz();
  }

  private static double endSeconds(Trace trace) {
    return recorded(trace).max().orElse(0) / trace.hz();
  }

  private static IntStream recorded(Trace trace) {
    return IntStream.range(0, trace.samples().length).filter(i -> !Float.isNaN(trace.samples()[i]));
  }
}
