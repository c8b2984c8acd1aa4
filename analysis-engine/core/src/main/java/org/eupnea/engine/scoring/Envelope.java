package org.eupnea.engine.scoring;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.Quality;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/** The size of the breaths each second against their running baseline, and its falls. */
final class Envelope {
  static final int SHORTEST_SECONDS = 9;
  static final int BASELINE_REACH_SECONDS = 75;

  /** A fall begins and ends where the size crosses this share of the baseline. */
  static final double FALL = 0.82;

  /** A rise by this share of the baseline within a fall parts it in two. */
  private static final double PARTING_RISE = 0.35;

  private static final double BASELINE_PERCENTILE = 80;

  /** Breathing must show for this long on both sides, or the fall may be the edge of a dropout. */
  private static final int FLANK_SECONDS = 3;

  /** NaN where the signal is not usable, as in the next two. */
  final double[] size;

  final double[] baseline;
  final double[] ratio;
  final List<Run> falls = new ArrayList<>();

  private final boolean[] usable;

  Envelope(Breathing breathing) {
    usable = breathing.usable();
    size = Masks.keep(breathing.amplitude(), usable);
    baseline = baseline(size);
    ratio = Series.of(size.length, s -> baseline[s] > 0 ? size[s] / baseline[s] : Double.NaN);
    for (Run run : Masks.runs(Masks.of(ratio.length, s -> ratio[s] < FALL), true)) {
      add(run.from(), run.to());
    }
  }

  private void add(int from, int to) {
    if (to - from < SHORTEST_SECONDS) {
      return;
    }
    int parting = -1;
    double most = to - from > Quality.LONGEST_EVENT_SECONDS ? -1 : PARTING_RISE;
    for (int s = from + SHORTEST_SECONDS - 2; s < to - SHORTEST_SECONDS + 2; s++) {
      double rise = ratio[s] - Math.max(Series.min(ratio, from, s), Series.min(ratio, s, to));
      if (rise > most) {
        most = rise;
        parting = s;
      }
    }
    if (parting >= 0) {
      add(from, parting);
      add(parting + 1, to);
    } else if (Masks.share(usable, from - FLANK_SECONDS, to + FLANK_SECONDS) == 1) {
      falls.add(new Run(from, to));
    }
  }

  /** The mean ratio of the fall's lowest eight seconds; NaN if some of them are not usable. */
  double lowest(Run fall) {
    double lowest = 1;
    for (int s = fall.from(); s + 8 <= fall.to(); s++) {
      lowest = Math.min(lowest, Series.mean(ratio, s, s + 8));
    }
    return lowest;
  }

  int secondsBelow(Run fall, double level) {
    int count = 0;
    for (int s = fall.from(); s < fall.to(); s++) {
      count += ratio[s] < level ? 1 : 0;
    }
    return count;
  }

  static double[] baseline(double[] sizes) {
    return Windows.percentile(sizes, BASELINE_REACH_SECONDS, BASELINE_PERCENTILE);
  }
}
