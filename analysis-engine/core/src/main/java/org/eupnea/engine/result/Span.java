package org.eupnea.engine.result;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;

/** A stretch of the night. */
public record Span(double onsetSeconds, double durationSeconds) {
  /** The stretches in which a mask of seconds has this value. */
  public static List<Span> where(boolean[] mask, boolean value) {
    List<Span> spans = new ArrayList<>();
    for (Run run : Masks.runs(mask, value)) {
      spans.add(new Span(run.from(), run.length()));
    }
    return spans;
  }

  public double endSeconds() {
    return onsetSeconds + durationSeconds;
  }

  public boolean contains(double seconds) {
    return seconds >= onsetSeconds && seconds < endSeconds();
  }

  /** For each of so many seconds, whether one of the spans holds it. */
  public static boolean[] mask(List<Span> spans, int seconds) {
    boolean[] mask = new boolean[seconds];
    for (Span span : spans) {
      Masks.set(mask, Maths.round(span.onsetSeconds()), Maths.round(span.endSeconds()), true);
    }
    return mask;
  }
}
