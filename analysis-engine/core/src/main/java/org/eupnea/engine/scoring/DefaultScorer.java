package org.eupnea.engine.scoring;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;

/** Finds falls in amplitude against a running baseline. */
public final class DefaultScorer {
  private DefaultScorer() {}

  public static List<Event> score(Breathing breathing) {
    double[] amplitude = breathing.amplitudeEachSecond();
    double[] baseline = Windows.percentile(amplitude, 75, 75);
    List<Event> events = new ArrayList<>();
    for (Run run :
        Masks.runs(Masks.of(amplitude.length, s -> amplitude[s] < 0.6 * baseline[s]), true)) {
      if (run.length() >= 9 && run.length() <= 120) {
        double level =
            Series.median(Series.slice(amplitude, run.from(), run.to())) / baseline[run.from()];
        events.add(
            Event.of(
                level < 0.15 ? EventType.APNEA : EventType.HYPOPNEA, run.from(), run.length() + 1));
      }
    }
    return events;
  }
}
