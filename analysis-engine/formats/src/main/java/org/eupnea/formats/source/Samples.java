package org.eupnea.formats.source;

import java.util.Arrays;
import org.eupnea.engine.recording.Channel;

/** Helpers for sample arrays in which NaN is a gap. Internal to formats. */
public final class Samples {
  private Samples() {}

  public static float[] gap(int length) {
    float[] samples = new float[length];
    Arrays.fill(samples, Float.NaN);
    return samples;
  }

  public static boolean anyKnown(float[] samples) {
    for (float sample : samples) {
      if (!Float.isNaN(sample)) {
        return true;
      }
    }
    return false;
  }

  /** Sample {@code index} of the channel as if it ran at another rate; NaN past its end. */
  public static float at(Channel channel, long index, double hz) {
    float[] samples = channel.samples();
    double position = hz == channel.hz() ? index : index * channel.hz() / hz;
    if (position >= samples.length) {
      return Float.NaN;
    }
    int before = (int) position;
    if (before + 1 == samples.length || Float.isNaN(samples[before + 1])) {
      return samples[before];
    }
    return (float)
        (samples[before] + (position - before) * (samples[before + 1] - samples[before]));
  }
}
