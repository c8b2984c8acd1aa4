package org.eupnea.engine.summary;

import java.util.List;
import java.util.function.Predicate;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.oximetry.Oximeter;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Estimate;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Span;
import org.jspecify.annotations.Nullable;

/** The index of a night in which the oximeter or the heart carries some or all of the time. */
final class CarriedIndex {
  /** A sensor that carries this much of the night gives the index its name. */
  private static final double NAMING_SHARE = 0.9;

  private CarriedIndex() {}

  /** Null if neither carries any. The events must be in order of onset. */
  static @Nullable Index of(Findings night, List<Event> events) {
    boolean[] monitored = night.monitored();
    boolean[] breathing = night.isCarried() ? new boolean[monitored.length] : monitored.clone();
    int count = 0;
    int seconds = 0;
    int longest = 0;
    Sensor leading = null;
    for (Estimate estimate : night.estimates()) {
      boolean[] spans = Span.mask(estimate.carried(), monitored.length);
      boolean[] time =
          Masks.of(spans.length, s -> spans[s] && (monitored[s] || !night.isCarried()));
      count +=
          estimate.sensor() == Sensor.SPO2
              ? count(
                  Oximeter.separateDips(events, night.method().hypopneaRule()), type -> true, time)
              : count(events, type -> type == EventType.HEART_CYCLE, time);
      seconds += Masks.count(time);
      if (Masks.count(time) > longest) {
        longest = Masks.count(time);
        leading = estimate.sensor();
      }
      for (int s = 0; s < time.length; s++) {
        breathing[s] &= !time[s];
      }
    }
    if (leading == null) {
      return null;
    }
    count += count(events, EventType::isApneaOrHypopnea, breathing);
    seconds += Masks.count(breathing);
    String name =
        longest < NAMING_SHARE * seconds
            ? Index.COMBINED
            : leading == Sensor.SPO2 ? Index.OXIMETER : Index.HEART;
    return LikelyRange.aroundCarried(Index.of(name, count, seconds), night.method(), leading);
  }

  private static int count(List<Event> events, Predicate<EventType> types, boolean[] time) {
    int count = 0;
    for (Event event : events) {
      count += types.test(event.type()) && event.isIn(time) ? 1 : 0;
    }
    return count;
  }
}
