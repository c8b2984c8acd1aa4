package org.eupnea.backend.analysis;

import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Trace;

/** An event that a person or a device marked. */
public record Mark(EventType type, double onsetSeconds, double durationSeconds) {
  Event event() {
    return Event.of(type, onsetSeconds, durationSeconds);
  }

  Span span() {
    return new Span(onsetSeconds, durationSeconds);
  }

  /** The signal that it is marked on. */
  String channel() {
    return type == EventType.DESATURATION ? Trace.SPO2 : Trace.BREATHING;
  }

  /** Whether this is the same happening as the event, even if another analysis found that one. */
  boolean covers(Event event) {
    double overlap =
        Math.min(onsetSeconds + durationSeconds, event.endSeconds())
            - Math.max(onsetSeconds, event.onsetSeconds());
    boolean sameKind =
        type == event.type() || (isBreathingEvent(type) && isBreathingEvent(event.type()));
    return sameKind && overlap >= Math.min(durationSeconds, event.durationSeconds()) / 2;
  }

  static boolean isBreathingEvent(EventType type) {
    return type.isApneaOrHypopnea() || type == EventType.UNSPECIFIED || type == EventType.RERA;
  }
}
