package org.eupnea.backend.analysis;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.eupnea.backend.study.Night;
import org.eupnea.engine.result.Result;
import org.jspecify.annotations.Nullable;

/** An analysed night with everything that is shown of it. */
public record ScoredNight(Night night, Analysis analysis, Scoring scoring, Result result) {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

  /** The patient's local time, also across a change of daylight saving. Null with no clock. */
  public @Nullable ZonedDateTime timeAt(double seconds) {
    return night.startedAt == null
        ? null
        : night.startedAt.plusMillis(Math.round(seconds * 1000)).atZone(night.zone());
  }

  /** The local time of day, or the time elapsed if the recording has no clock. */
  public String clock(double seconds) {
    ZonedDateTime time = timeAt(seconds);
    long whole = (long) seconds;
    return time != null
        ? CLOCK.format(time)
        : String.format(Locale.ROOT, "+%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
