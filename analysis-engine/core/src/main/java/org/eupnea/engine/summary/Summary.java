package org.eupnea.engine.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Counts;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Tally;
import org.jspecify.annotations.Nullable;

/** Counts a night's findings. */
public final class Summary {
  private static final int LEAST_SLEEP_SECONDS = 3600;
  private static final double SNORING_GAP_SECONDS = 5;

  private final Findings night;
  private final List<Event> events;
  private final int monitoringSeconds;
  private final List<Notice> invalidReasons;

  private Summary(Findings night) {
    this.night = night;
    events = new ArrayList<>(night.events());
    events.sort((a, b) -> Double.compare(a.onsetSeconds(), b.onsetSeconds()));
    monitoringSeconds = Masks.count(night.monitored());
    invalidReasons = Notices.invalidReasons(night);
  }

  public static Result of(Findings night) {
    return new Summary(night).result();
  }

  private Result result() {
    boolean valid = invalidReasons.isEmpty();
    Double sleepSeconds = night.sleepFromMotion() ? Double.valueOf(sleepSeconds()) : null;
    boolean breathing = valid && !night.isCarried();
    Index rei = breathing ? index(Index.REI, false, monitoringSeconds) : null;
    Index ahi =
        breathing && sleepSeconds != null && sleepSeconds >= LEAST_SLEEP_SECONDS
            ? index(Index.ESTIMATED_AHI, true, sleepSeconds)
            : null;
    Index scored = higher(rei, ahi);
    Index index = valid ? higher(scored, CarriedIndex.of(night, events)) : null;
    return new Result(
        night.engineVersion(),
        invalidReasons,
        Notices.warnings(night, index, rei, ahi),
        night.recordingSeconds(),
        Math.min(monitoringSeconds, night.recordingSeconds()),
        sleepSeconds,
        rei == null ? null : rei.perHour(),
        ahi == null ? null : ahi.perHour(),
        index,
        night.breathsPerMinute(),
        night.method(),
        counts(scored),
        PeriodicSummary.of(events, monitoringSeconds),
        night.oximetry(),
        night.pulse(),
        night.airflow(),
        SleepSummary.of(night, breathing),
        PositionSummary.of(night, breathing),
        Span.where(night.monitored(), false),
        events,
        night.hypnogram(),
        valid ? night.doubts() : List.of(),
        night.estimates());
  }

  private static @Nullable Index higher(@Nullable Index first, @Nullable Index second) {
    return first == null || (second != null && second.perHour() > first.perHour()) ? second : first;
  }

  /** Sleep within the monitoring time, since no event can be found outside it. */
  private int sleepSeconds() {
    boolean[] monitored = night.monitored();
    return Masks.count(Masks.of(monitored.length, s -> monitored[s] && night.asleep()[s]));
  }

  private Index index(String name, boolean inSleep, double seconds) {
    return LikelyRange.around(
        Index.of(name, select(EventType::isApneaOrHypopnea, inSleep).size(), seconds),
        night.method());
  }

  private List<Event> select(Predicate<EventType> types, boolean countedOnly) {
    List<Event> selected = new ArrayList<>();
    for (Event event : events) {
      if (types.test(event.type()) && (event.counted() || !countedOnly)) {
        selected.add(event);
      }
    }
    return selected;
  }

  private Counts counts(@Nullable Index index) {
    Map<EventType, Tally> byType = new LinkedHashMap<>();
    for (EventType type : EventType.values()) {
      byType.put(type, tally(select(other -> other == type, false), isMeasured(type)));
    }
    Predicate<EventType> central = type -> type == EventType.CENTRAL_APNEA;
    double centralShare =
        Maths.ratio(
            select(central, false).size(), select(EventType::isApneaOrHypopnea, false).size());
    return new Counts(
        byType,
        tally(select(EventType::isApnea, false), isMeasured(EventType.APNEA)),
        tally(snoringPeriods(), isMeasured(EventType.SNORE)),
        perHour(
            index,
            type ->
                type.isApneaOrHypopnea()
                    || type == EventType.RERA
                    || type == EventType.UNSPECIFIED),
        perHour(index, central),
        Maths.rounded(centralShare, 3));
  }

  private @Nullable Double perHour(@Nullable Index index, Predicate<EventType> types) {
    if (index == null) {
      return null;
    }
    int count = select(types, index.name().equals(Index.ESTIMATED_AHI)).size();
    return Index.of(index.name(), count, index.seconds()).perHour();
  }

  private List<Event> snoringPeriods() {
    List<Event> snores = select(type -> type == EventType.SNORE, false);
    List<Event> periods = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < snores.size(); i++) {
      double end = snores.get(i).endSeconds();
      if (i + 1 == snores.size() || snores.get(i + 1).onsetSeconds() - end > SNORING_GAP_SECONDS) {
        if (i > first) {
          double onset = snores.get(first).onsetSeconds();
          periods.add(Event.of(EventType.SNORE, onset, end - onset));
        }
        first = i + 1;
      }
    }
    return periods;
  }

  /**
   * Whether a rate of it means anything. With no breathing scored, 0 apneas an hour would mislead.
   */
  private boolean isMeasured(EventType type) {
    List<Sensor> sensors = night.method().sensors();
    return invalidReasons.isEmpty()
        && switch (type) {
          case HEART_CYCLE -> sensors.contains(Sensor.HEART);
          case DESATURATION -> !night.isCarried() || sensors.contains(Sensor.SPO2);
          default -> !night.isCarried();
        };
  }

  private Tally tally(List<Event> some, boolean measured) {
    double total = 0;
    double longest = 0;
    for (Event event : some) {
      total += event.durationSeconds();
      longest = Math.max(longest, event.durationSeconds());
    }
    return new Tally(
        some.size(),
        measured ? Index.of(Index.REI, some.size(), monitoringSeconds).perHour() : null,
        Maths.rounded(Math.min(1, Maths.ratio(total, monitoringSeconds)), 3),
        Maths.rounded(Maths.ratio(total, some.size()), 1),
        longest);
  }
}
