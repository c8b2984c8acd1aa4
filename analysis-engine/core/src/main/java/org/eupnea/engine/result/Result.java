package org.eupnea.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A night's analysis. Times are seconds from the recording's zero, and a figure that cannot be
 * given is null. An invalid night has events but no index.
 *
 * @param monitoringSeconds the time with a usable breathing signal. With no REI, that of the
 *     oximeter or the heart
 * @param sleepSeconds the sleep within it, where a motion sensor gave one
 * @param rei all apneas and hypopneas, an hour of monitoring
 * @param estimatedAhi the counted ones, an hour of sleep
 * @param index the higher of the two, or a higher one for which an oximeter or the heart carries
 *     time
 * @param invalidSpans all the time that is not monitoring time
 * @param events in order of onset
 * @param hypnogram a stage for every 30 s from zero
 * @param doubts why the index may be far off, or someone else's. None for an invalid night
 * @param estimates of each sensor that gave an hour or more
 */
public record Result(
    String engineVersion,
    List<Notice> invalidReasons,
    List<Notice> warnings,
    double recordingSeconds,
    double monitoringSeconds,
    @Nullable Double sleepSeconds,
    @Nullable Double rei,
    @Nullable Double estimatedAhi,
    @Nullable Index index,
    @Nullable Double breathsPerMinute,
    Method method,
    Counts counts,
    PeriodicBreathing periodicBreathing,
    @Nullable Oximetry oximetry,
    @Nullable Pulse pulse,
    @Nullable Airflow airflow,
    @Nullable Sleep sleep,
    @Nullable Positions positions,
    List<Span> invalidSpans,
    List<Event> events,
    List<Stage> hypnogram,
    List<Notice> doubts,
    List<Estimate> estimates) {
  public static final int SCHEMA = 1;

  public Result {
    invalidReasons = List.copyOf(invalidReasons);
    warnings = List.copyOf(warnings);
    invalidSpans = List.copyOf(invalidSpans);
    events = List.copyOf(events);
    hypnogram = List.copyOf(hypnogram);
    doubts = List.copyOf(doubts);
    estimates = List.copyOf(estimates);
  }

  /** A result with no doubts and no estimates. */
  public Result(
      String engineVersion,
      List<Notice> invalidReasons,
      List<Notice> warnings,
      double recordingSeconds,
      double monitoringSeconds,
      @Nullable Double sleepSeconds,
      @Nullable Double rei,
      @Nullable Double estimatedAhi,
      @Nullable Index index,
      @Nullable Double breathsPerMinute,
      Method method,
      Counts counts,
      PeriodicBreathing periodicBreathing,
      @Nullable Oximetry oximetry,
      @Nullable Pulse pulse,
      @Nullable Airflow airflow,
      @Nullable Sleep sleep,
      @Nullable Positions positions,
      List<Span> invalidSpans,
      List<Event> events,
      List<Stage> hypnogram) {
    this(
        engineVersion,
        invalidReasons,
        warnings,
        recordingSeconds,
        monitoringSeconds,
        sleepSeconds,
        rei,
        estimatedAhi,
        index,
        breathsPerMinute,
        method,
        counts,
        periodicBreathing,
        oximetry,
        pulse,
        airflow,
        sleep,
        positions,
        invalidSpans,
        events,
        hypnogram,
        List.of(),
        List.of());
  }

  public boolean valid() {
    return invalidReasons.isEmpty();
  }

  /** Valid, and without a doubt. */
  public boolean trusted() {
    return valid() && doubts.isEmpty();
  }

  public @Nullable Severity severity() {
    return index == null ? null : Severity.of(index.perHour());
  }
}
