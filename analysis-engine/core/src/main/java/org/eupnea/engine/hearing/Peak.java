package org.eupnea.engine.hearing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/**
 * The top of one sound that may be an inhalation or an exhalation.
 *
 * @param at in samples at {@link Breathing#HZ}
 * @param steepness the most that its power changes in 0.4 s, as a share of its top
 * @param colour how its power is shared among the bands above 1100 Hz, as the shares' roots
 */
record Peak(int at, double loudness, double steepness, double[] colour) {
  static final int COLOURS = Bands.COUNT - Bands.FIRST_HISS;

  private static final int HZ = Breathing.HZ;

  /** Two sounds nearer than this are one. */
  private static final int NEAREST = 6;

  private static final int EDGE = 4;
  private static final int EDGE_REACH = 2 * HZ;
  private static final double LEAST_MARGIN = 2.5;

  /**
   * Air starts and stops within half a second, which gives a breath 0.6 to 0.9. A wave or a gust
   * swells evenly, and gives 0.4 at most.
   */
  private static final double LEAST_STEEPNESS = 0.47;

  /** In order. */
  static List<Peak> find(BreathLoudness heard, BandPower[] bands, boolean[] open) {
    double[] loudness = heard.loudness();
    double[] smooth = Windows.mean(loudness, 1);
    List<Peak> peaks = new ArrayList<>();
    for (int i = 2; i + 2 < smooth.length; i++) {
      if (open[i / HZ]
          && loudness[i] > LEAST_MARGIN * heard.noise()[i / HZ]
          && smooth[i] >= smooth[i + 1]
          && Series.argMax(smooth, i - NEAREST, i + NEAREST + 1) == i) {
        peaks.add(new Peak(i, loudness[i], steepness(loudness, i), colour(bands, i)));
      }
    }
    return peaks;
  }

  /** Whether it swells too evenly for a breath. */
  boolean isSmooth() {
    return steepness < LEAST_STEEPNESS;
  }

  private static double steepness(double[] loudness, int at) {
    double most = 0;
    for (int i = Math.max(0, at - EDGE_REACH);
        i + EDGE <= Math.min(loudness.length - 1, at + EDGE_REACH);
        i++) {
      double change = Math.abs(loudness[i + EDGE] * loudness[i + EDGE] - loudness[i] * loudness[i]);
      most = change > most ? change : most;
    }
    return most / (loudness[at] * loudness[at]);
  }

  /** Against the room's floor, so that the microphone's own colour drops out. */
  static double[] colour(BandPower[] bands, int at) {
    double[] colour = new double[COLOURS];
    double total = 0;
    for (int c = 0; c < COLOURS; c++) {
      BandPower band = bands[Bands.FIRST_HISS + c];
      double sum = 0;
      for (int i = at - 2; i <= at + 2; i++) {
        sum += band.samples[i];
      }
      double excess = sum / (5.0 * band.floor[at / BandPower.STEP]) - 1;
      colour[c] = (excess > 0 ? excess : 0) + 0.02;
      total += colour[c];
    }
    for (int c = 0; c < COLOURS; c++) {
      colour[c] = Math.sqrt(colour[c] / total);
    }
    return colour;
  }

  static double distance(double[] colour, double[] other) {
    double sum = 0;
    for (int c = 0; c < COLOURS; c++) {
      sum += (colour[c] - other[c]) * (colour[c] - other[c]);
    }
    return sum;
  }
}
