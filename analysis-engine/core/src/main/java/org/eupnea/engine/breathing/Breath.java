package org.eupnea.engine.breathing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;

/**
 * One breath. Its places are samples at {@link Breathing#HZ}, and its sizes are those of {@link
 * Breathing#flow}.
 *
 * @param turn where inhalation ends
 * @param end where exhalation ends
 * @param trough where the outflow peaks
 */
public record Breath(
    int onset, int turn, int end, int trough, double peakIn, double peakOut, double volume) {
  /** A lobe smaller than this share of the breaths around it is noise or the heartbeat. */
  private static final double LEAST_SHARE = 0.18;

  private static final int SHORTEST_INHALATION = 4;

  public double onsetSeconds() {
    return onset / (double) Breathing.HZ;
  }

  public double endSeconds() {
    return end / (double) Breathing.HZ;
  }

  public double size() {
    return peakIn + peakOut;
  }

  /** The breaths in the usable time. */
  public static List<Breath> find(Breathing breathing) {
    double[] flow = breathing.flow();
    int hz = Breathing.HZ;
    double[] peaks =
        Windows.max(Series.of(breathing.seconds(), s -> Series.max(flow, s * hz, (s + 1) * hz)), 2);
    double[] usual = Windows.percentile(peaks, 60, 75);
    double faintest = 0.25 * Series.median(Masks.keep(usual, breathing.usable()));
    List<Breath> breaths = new ArrayList<>();
    int onset = -1;
    int turn = -1;
    boolean exhaled = true;
    for (int i = 1; i < flow.length; i++) {
      double least = LEAST_SHARE * Math.max(usual[i / hz], faintest);
      exhaled |= flow[i] <= 0;
      if (exhaled && flow[i] > least) {
        int from = i;
        while (from > 0 && flow[from - 1] > 0.3 * least) {
          from--;
        }
        int to = i;
        while (to < flow.length && flow[to] > 0) {
          to++;
        }
        exhaled = false;
        if (to - from >= SHORTEST_INHALATION) {
          add(breaths, breathing, flow, onset, turn, from);
          onset = from;
          turn = to;
        }
      }
    }
    add(breaths, breathing, flow, onset, turn, flow.length);
    return breaths;
  }

  private static void add(
      List<Breath> breaths, Breathing breathing, double[] flow, int onset, int turn, int next) {
    if (onset < 0 || turn >= next || !breathing.usable()[onset / Breathing.HZ]) {
      return;
    }
    int limit = Math.min(next, turn + 4 * Breathing.HZ);
    int trough = Series.argMin(flow, turn, limit);
    int end = trough + 1;
    while (end < limit && flow[end] < 0.15 * flow[trough]) {
      end++;
    }
    double volume = Series.mean(flow, onset, turn) * (turn - onset) / Breathing.HZ;
    breaths.add(
        new Breath(onset, turn, end, trough, Series.max(flow, onset, turn), -flow[trough], volume));
  }
}
