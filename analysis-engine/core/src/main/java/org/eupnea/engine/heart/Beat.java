package org.eupnea.engine.heart;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.recording.Channel;

/** A heartbeat, with the interval that it ends. */
record Beat(double seconds, double ms) {
  /**
   * The beats in a channel of intervals, where equal intervals in a row look like one long step.
   */
  static List<Beat> in(Channel intervals) {
    List<Beat> beats = new ArrayList<>();
    float[] samples = intervals.samples();
    for (int from = 0, i = 1; i <= samples.length; i++) {
      if (i < samples.length && samples[i] == samples[from]) {
        continue;
      }
      double ms = samples[from];
      double length = (i - from) / intervals.hz();
      int count = ms >= 100 && ms < 10_000 ? Math.max(1, Maths.round(1000 * length / ms)) : 0;
      for (int beat = 1; beat <= count; beat++) {
        beats.add(new Beat(from / intervals.hz() + length * beat / count, ms));
      }
      from = i;
    }
    return beats;
  }
}
