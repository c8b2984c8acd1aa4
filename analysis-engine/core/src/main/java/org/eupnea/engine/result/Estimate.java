package org.eupnea.engine.result;

import java.util.List;
import org.eupnea.engine.recording.Sensor;

/**
 * What one sensor makes of the night with no help from the others, before any review.
 *
 * @param perHour its events, an hour of its own usable time
 * @param carried where an oximeter's or the heart's events count in place of apneas and hypopneas
 */
public record Estimate(Sensor sensor, double perHour, double seconds, List<Span> carried) {
  public Estimate {
    carried = List.copyOf(carried);
  }

  public Estimate carrying(boolean[] mask) {
    return new Estimate(sensor, perHour, seconds, Span.where(mask, true));
  }
}
