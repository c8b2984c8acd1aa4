package org.eupnea.engine.scoring;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.result.Event;

/** Finds runs of evenly spaced apneas and hypopneas. */
public final class Cycles {
  private static final double SHORTEST_SECONDS = 20;
  private static final double LONGEST_SECONDS = 120;

  /** A cycle may be this many times longer or shorter than the one before it. */
  private static final double UNEVENNESS = 1.5;

  private Cycles() {}

  /** Each run has three events or more. The events must be in order of onset. */
  public static List<List<Event>> runs(List<Event> events) {
    List<List<Event>> runs = new ArrayList<>();
    List<Event> run = new ArrayList<>();
    for (Event event : events) {
      if (!event.type().isApneaOrHypopnea()) {
        continue;
      }
      if (!continues(run, event)) {
        if (run.size() >= 3) {
          runs.add(run);
          run = new ArrayList<>();
        }
        while (!continues(run, event)) {
          run.remove(0);
        }
      }
      run.add(event);
    }
    if (run.size() >= 3) {
      runs.add(run);
    }
    return runs;
  }

  /** The time from each event's middle to the next one's. */
  public static double[] lengths(List<Event> run) {
    return Series.of(
        run.size() - 1, i -> run.get(i + 1).middleSeconds() - run.get(i).middleSeconds());
  }

  private static boolean continues(List<Event> run, Event next) {
    if (run.isEmpty()) {
      return true;
    }
    double last = run.get(run.size() - 1).middleSeconds();
    double cycle = next.middleSeconds() - last;
    double previous = run.size() > 1 ? last - run.get(run.size() - 2).middleSeconds() : cycle;
    return cycle >= SHORTEST_SECONDS
        && cycle <= LONGEST_SECONDS
        && cycle <= UNEVENNESS * previous
        && previous <= UNEVENNESS * cycle;
  }
}
