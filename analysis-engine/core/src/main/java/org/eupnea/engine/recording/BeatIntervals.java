package org.eupnea.engine.recording;

import java.util.Arrays;
import org.eupnea.engine.dsp.Maths;
import org.jspecify.annotations.Nullable;

/** Gathers heartbeats into a channel in which each sample holds the interval that it lies in. */
public final class BeatIntervals {
  private static final int HZ = 10;

  /** A longer interval is a gap in the recording. */
  private static final double LONGEST_MS = 5000;

  /** A strap sends its beats once a second, so their times are this rough. */
  private static final double JITTER_SECONDS = 2;

  private float[] samples = new float[0];
  private int size;
  private double lastSeconds = Double.NEGATIVE_INFINITY;

  /** Adds the interval that ends at about this time. Beats follow on where their times allow it. */
  public void add(double endSeconds, double ms) {
    if (!(ms > 0 && ms <= LONGEST_MS && endSeconds >= 0)) {
      return;
    }
    boolean follows = Math.abs(lastSeconds + ms / 1000 - endSeconds) <= JITTER_SECONDS;
    double start = follows ? lastSeconds : endSeconds - ms / 1000;
    lastSeconds = start + ms / 1000;
    int end = Maths.round(lastSeconds * HZ);
    if (end > samples.length) {
      int known = samples.length;
      samples = Arrays.copyOf(samples, end + end / 2 + 1024);
      Arrays.fill(samples, known, samples.length, Float.NaN);
    }
    for (int i = Math.max(0, Maths.round(start * HZ)); i < end; i++) {
      samples[i] = Maths.round(ms);
    }
    size = Math.max(size, end);
  }

  /** Null without any beat. */
  public @Nullable Channel channel(String label) {
    return size == 0
        ? null
        : new Channel(ChannelKind.BEAT_INTERVAL, label, HZ, Arrays.copyOf(samples, size));
  }
}
