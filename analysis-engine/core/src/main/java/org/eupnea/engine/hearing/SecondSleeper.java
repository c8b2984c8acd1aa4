package org.eupnea.engine.hearing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;

/**
 * Listens for two people. One person's inhalations, exhalations and snores differ in colour, but
 * each keeps its place in the same cycle. Sounds of two colours that are both rhythmic, and yet
 * fall anywhere in each other's cycle, come from two chests. That holds even if both breathe at one
 * rate.
 */
final class SecondSleeper {
  private static final int HZ = Breathing.HZ;

  /** Long enough to count, and short enough that nobody has turned over often. */
  private static final int BLOCK = 1200 * HZ;

  private static final int LEAST_PEAKS = 60;
  private static final int MOST_GROUPS = 6;

  /** Delays are counted in bins of 0.4 s, from 1 s to 6.2 s either way. */
  private static final int BIN = 4;

  private static final int SHORTEST_DELAY = 10;
  private static final int BINS = 13;
  private static final int LONGEST_DELAY = SHORTEST_DELAY + BIN * BINS;

  /** A group is rhythmic if the delays among its own sounds are at least this uneven. */
  private static final double LEAST_RHYTHM = 0.3;

  /**
   * The delays between two of one person's groups are as uneven as their own, which gives 1. Two
   * people's give 0.3.
   */
  private static final double LOOSEST_LOCK = 0.5;

  private static final double CHANCE_KEPT = 0.4;
  private static final double LEAST_SHARE_OF_NIGHT = 0.15;

  private SecondSleeper() {}

  static boolean isHeard(List<Peak> peaks, int seconds) {
    int blocks = 0;
    int shared = 0;
    for (int from = 0; from == 0 || from + 0.7 * BLOCK < seconds * HZ; from += BLOCK / 2) {
      List<Peak> block = new ArrayList<>();
      for (Peak peak : peaks) {
        if (peak.at() >= from && peak.at() < from + BLOCK) {
          block.add(peak);
        }
      }
      if (block.size() >= LEAST_PEAKS) {
        blocks++;
        shared += loosestLock(block) < LOOSEST_LOCK ? 1 : 0;
      }
    }
    return shared >= 2 && shared >= LEAST_SHARE_OF_NIGHT * blocks;
  }

  /** Nobody knows how many colours there are, so each number of groups is tried. */
  private static double loosestLock(List<Peak> peaks) {
    ColourGroups groups = new ColourGroups(peaks);
    double loosest = Double.MAX_VALUE;
    while (groups.count() < MOST_GROUPS) {
      groups.split();
      for (int group = 1; group < groups.count(); group++) {
        for (int other = 0; other < group; other++) {
          loosest = Math.min(loosest, lock(groups.members(group), groups.members(other)));
        }
      }
    }
    return loosest;
  }

  /**
   * How tightly two groups keep step. Their own rhythms are taken only where both sound, since one
   * person's colours may meet only in the ragged breaths of a turn.
   */
  private static double lock(List<Peak> first, List<Peak> second) {
    double rhythm = unevenness(delays(near(first, second), first), 0);
    double otherRhythm = unevenness(delays(near(second, first), second), 0);
    return Math.min(rhythm, otherRhythm) > LEAST_RHYTHM
        ? unevenness(delays(first, second), CHANCE_KEPT) / Math.sqrt(rhythm * otherRhythm)
        : Double.MAX_VALUE;
  }

  private static List<Peak> near(List<Peak> peaks, List<Peak> others) {
    List<Peak> near = new ArrayList<>();
    int next = 0;
    for (Peak peak : peaks) {
      while (next < others.size() && others.get(next).at() <= peak.at() - LONGEST_DELAY) {
        next++;
      }
      if (next < others.size() && others.get(next).at() < peak.at() + LONGEST_DELAY) {
        near.add(peak);
      }
    }
    return near;
  }

  private static double[] delays(List<Peak> first, List<Peak> second) {
    double[] counts = new double[2 * BINS];
    int start = 0;
    for (Peak peak : first) {
      while (start < second.size() && second.get(start).at() <= peak.at() - LONGEST_DELAY) {
        start++;
      }
      for (int i = start;
          i < second.size() && second.get(i).at() < peak.at() + LONGEST_DELAY;
          i++) {
        int delay = second.get(i).at() - peak.at();
        if (Math.abs(delay) >= SHORTEST_DELAY) {
          counts[(delay > 0 ? BINS : 0) + (Math.abs(delay) - SHORTEST_DELAY) / BIN]++;
        }
      }
    }
    return counts;
  }

  /**
   * The counts' coefficient of variation, less the part that chance gives.
   *
   * @param kept the share of that part to keep, so that a few counts prove no evenness
   */
  private static double unevenness(double[] counts, double kept) {
    double mean = Series.mean(counts);
    double variance = Math.max(0, Series.moment(counts, 2) - mean) + kept * mean;
    return mean < 2 && kept > 0 ? Double.MAX_VALUE : Maths.ratio(Math.sqrt(variance), mean);
  }
}
