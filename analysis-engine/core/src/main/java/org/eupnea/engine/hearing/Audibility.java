package org.eupnea.engine.hearing;

import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.Quality;
import org.eupnea.engine.breathing.Rhythm;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/**
 * Decides in which stretches a person's breathing is heard. Silence is an apnea only between them.
 */
final class Audibility {
  /** Breaths must be this many times the noise, or a fall in them could not be seen. */
  static final double LEAST_MARGIN = 3;

  private static final double MOST_SMOOTH_SHARE = 0.7;
  private static final int SHORTEST_NIGHT_SECONDS = 3 * 3600;
  private static final int SMOOTH_REACH_SECONDS = 150;

  /** For each second. */
  final boolean[] usable;

  /** For each second, the share of the sounds around it that swell too evenly for breaths. */
  final double[] smoothShare;

  private final boolean[] open;
  private final double[] margins;

  /**
   * @param ceiling for each second, the peak of a large breath
   * @param capped the loudness with bangs cut off and gaps as zero
   * @param open for each second, whether it was recorded and is free of voices
   */
  Audibility(
      BreathLoudness heard, double[] ceiling, double[] capped, List<Peak> peaks, boolean[] open) {
    this.open = open;
    margins = Series.of(open.length, s -> Maths.ratio(ceiling[s], heard.noise()[s]));
    smoothShare = smoothShare(peaks, open.length);
    usable =
        Masks.of(
            open.length,
            s -> open[s] && margins[s] > LEAST_MARGIN && smoothShare[s] < MOST_SMOOTH_SHARE);
    double[] trains = BreathTrains.clarity(capped, heard.noise(), usable);
    Quality.keepBreathing(
        usable, new Rhythm(Series.filled(trains.length, Double.NaN), trains), ceiling);
  }

  /** The seconds from the first breath to the last in which breathing could have been heard. */
  int inBedSeconds(boolean[] heard) {
    List<Run> runs = Masks.runs(heard, true);
    int span =
        runs.isEmpty() ? 0 : Masks.count(open, runs.get(0).from(), runs.get(runs.size() - 1).to());
    return Math.max(span, Math.min(SHORTEST_NIGHT_SECONDS, Masks.count(open)));
  }

  /** A large breath as a multiple of the noise. NaN if none was heard. */
  double usualMargin(boolean[] heard) {
    return Series.median(Masks.keep(margins, heard));
  }

  private static double[] smoothShare(List<Peak> peaks, int seconds) {
    double[] smooth = Series.filled(seconds, Double.NaN);
    for (Peak peak : peaks) {
      smooth[peak.at() / Breathing.HZ] = peak.isSmooth() ? 1 : 0;
    }
    double[] share = Windows.mean(smooth, SMOOTH_REACH_SECONDS);
    return Series.of(seconds, s -> Double.isNaN(share[s]) ? 0 : share[s]);
  }
}
