package org.eupnea.engine.fusion;

import java.util.List;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Estimate;
import org.eupnea.engine.result.Event;
import org.jspecify.annotations.Nullable;

/**
 * What one sensor found with no help from the others.
 *
 * @param usable for each second
 * @param events one for each event of breathing that it takes to have happened
 * @param inStep whether it waxes and wanes with the breathing that was scored
 */
public record Witness(Sensor sensor, boolean[] usable, List<Event> events, boolean inStep) {
  private static final int HOUR = 3600;

  /** Events an hour of this time. */
  double perHour(boolean[] time) {
    int count = 0;
    for (Event event : events) {
      count += event.isIn(time) ? 1 : 0;
    }
    return Maths.ratio(count * (double) HOUR, Masks.count(time));
  }

  /** The time in which both it and the other are usable. */
  boolean[] sharedWith(Witness other) {
    return Masks.of(usable.length, s -> usable[s] && other.usable[s]);
  }

  /** Whether it has the hours of a valid night: one usable, and two from first to last. */
  boolean spansANight() {
    List<Run> runs = Masks.runs(usable, true);
    return Masks.count(usable) >= HOUR
        && runs.get(runs.size() - 1).to() - runs.get(0).from() >= 2 * HOUR;
  }

  /** Whether its events can count in place of apneas and hypopneas. */
  boolean canCarry() {
    return (sensor == Sensor.SPO2 || sensor == Sensor.HEART) && spansANight();
  }

  /** Null with under an hour. */
  @Nullable Estimate estimate() {
    int seconds = Masks.count(usable);
    return seconds < HOUR
        ? null
        : new Estimate(sensor, Maths.rounded(perHour(usable), 1), seconds, List.of());
  }
}
