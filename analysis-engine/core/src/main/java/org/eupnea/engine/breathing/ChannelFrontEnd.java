package org.eupnea.engine.breathing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.result.BreathingSource;

/** The front end of a single channel: airflow, a belt or a bed mat. */
public final class ChannelFrontEnd {
  /** Even in an apnea a live sensor shows noise or the heartbeat. */
  private static final int STUCK_SECONDS = 10;

  private ChannelFrontEnd() {}

  public static Breathing of(BreathingSource source, Channel channel, int seconds) {
    double[] raw = channel.resampled(Breathing.HZ, seconds);
    blankStuck(channel, raw);
    Breathing breathing = Waveforms.of(source, raw);
    return source == BreathingSource.MAT
        ? Movement.quietOnly(breathing, Sampling.bridged(raw))
        : breathing;
  }

  /**
   * A value that does not change is a dropout. But a coarse or noiseless sensor rests on one value
   * in every apnea, so a rest near the signal's middle stays where the night has five an hour.
   */
  private static void blankStuck(Channel channel, double[] raw) {
    float[] samples = channel.samples();
    List<Run> stuck = new ArrayList<>();
    double scale = Breathing.HZ / channel.hz();
    int brief = 0;
    for (int from = 0, i = 1; i <= samples.length; i++) {
      if (i == samples.length || samples[i] != samples[from]) {
        if (i - from >= STUCK_SECONDS * channel.hz() / 2) {
          stuck.add(
              new Run(Maths.floor(from * scale), Math.min(raw.length, Maths.ceil(i * scale))));
          brief += i - from < 60 * channel.hz() ? 1 : 0;
        }
        from = i;
      }
    }
    if (stuck.isEmpty()) {
      return;
    }
    double middle = Series.median(raw);
    double reach = 0.1 * (Series.percentile(raw, 95) - Series.percentile(raw, 5));
    boolean many = brief >= Math.max(10, 5 * channel.seconds() / 3600);
    for (Run run : stuck) {
      boolean resting = many && run.length() > 0 && Math.abs(raw[run.middle()] - middle) <= reach;
      if (!resting && run.length() >= STUCK_SECONDS * Breathing.HZ - 2) {
        Arrays.fill(raw, run.from(), run.to(), Double.NaN);
      }
    }
  }

  /** The share of the samples that lie at the channel's highest or lowest value. */
  public static double clippedShare(Channel channel) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    int atLow = 0;
    int atHigh = 0;
    for (double sample : channel.samples()) {
      if (sample <= low) {
        atLow = sample < low ? 1 : atLow + 1;
        low = sample;
      }
      if (sample >= high) {
        atHigh = sample > high ? 1 : atHigh + 1;
        high = sample;
      }
    }
    return high > low ? Maths.ratio(atLow + atHigh, channel.samples().length) : 0;
  }
}
