package org.eupnea.engine.recording;

import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;

/**
 * One evenly sampled signal. Sample {@code i} lies {@code i / hz} seconds after the recording's
 * zero, and a sample that was not recorded is NaN. A channel may end before its recording does.
 */
public record Channel(ChannelKind kind, String label, double hz, float[] samples) {
  public Channel {
    if (!(hz > 0 && hz < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("A channel's sampling rate must be positive");
    }
  }

  /** The first {@code seconds} of the signal at another rate, and NaN where it is unknown. */
  public double[] resampled(int outHz, int seconds) {
    return Sampling.resample(samples, hz, outHz, seconds * outHz);
  }

  public double seconds() {
    return samples.length / hz;
  }

  /** The same signal so many seconds later, or earlier with its start cut off. */
  public Channel shifted(double seconds) {
    int by = Maths.round(seconds * hz);
    float[] moved = new float[Math.max(0, samples.length + by)];
    for (int i = 0; i < moved.length; i++) {
      moved[i] = i < by ? Float.NaN : samples[i - by];
    }
    return new Channel(kind, label, hz, moved);
  }
}
