package org.eupnea.engine.breathing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Filter;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.result.BreathingSource;
import org.jspecify.annotations.Nullable;

/**
 * A three-axis accelerometer on the trunk.
 *
 * @param axes x, y and z at {@link Breathing#HZ}, in g, with gaps bridged
 * @param shakes the same between 0.5 and 4.5 Hz
 * @param recorded for each second, as is {@code moving}
 */
public record Accelerometer(
    List<double[]> axes, List<double[]> shakes, boolean[] recorded, boolean[] moving) {
  private static final int HZ = Breathing.HZ;

  /** Above the heartbeat, deep breaths, and the steps of a coarse sensor. */
  private static final double MOVING_G = 0.025;

  /** Null unless the recording has all three axes. */
  public static @Nullable Accelerometer of(Recording recording, int seconds) {
    List<double[]> axes = new ArrayList<>();
    List<double[]> shakes = new ArrayList<>();
    boolean[] recorded = Masks.of(seconds, s -> true);
    double[] power = new double[seconds];
    for (ChannelKind kind :
        List.of(ChannelKind.ACCEL_X, ChannelKind.ACCEL_Y, ChannelKind.ACCEL_Z)) {
      Channel channel = recording.channel(kind);
      if (channel == null) {
        return null;
      }
      double[] raw = channel.resampled(HZ, seconds);
      double[] axis = Sampling.bridged(raw);
      double[] shake = Filter.bandPass(0.5, 4.5, HZ).causal(axis);
      for (int i = 0; i < raw.length; i++) {
        recorded[i / HZ] &= !Double.isNaN(raw[i]);
        power[i / HZ] += shake[i] * shake[i] / HZ;
      }
      axes.add(axis);
      shakes.add(shake);
    }
    double least =
        Math.max(MOVING_G * MOVING_G, 9 * Series.percentile(Masks.keep(power, recorded), 25));
    return new Accelerometer(
        axes, shakes, recorded, Masks.of(seconds, s -> recorded[s] && power[s] > least));
  }

  /** Breathing effort, from the tilt of the chest. */
  public Breathing breathing() {
    List<double[]> tilts = new ArrayList<>();
    for (double[] axis : axes) {
      tilts.add(Filter.highPass(2, 0.03, HZ).zeroPhase(withoutTurns(axis)));
    }
    List<double[]> slow = new ArrayList<>();
    for (double[] tilt : tilts) {
      slow.add(Filter.bandPass(0.08, 0.8, HZ).zeroPhase(tilt));
    }
    double[] tilt = Projection.principal(slow, tilts);
    double[] raw = Series.of(tilt.length, i -> recorded[i / HZ] ? tilt[i] : Double.NaN);
    Breathing breathing = Waveforms.of(BreathingSource.CHEST_ACCELEROMETER, raw, List.of(), moving);
    boolean[] still = Masks.of(moving.length, s -> !moving[s]);
    // A turn hides the breaths under it. The jerk that ends an apnea is shorter.
    Masks.flipShort(still, false, 5);
    return breathing.withUsable(Masks.of(still.length, s -> still[s] && breathing.usable()[s]));
  }

  /** A turn is a step a hundred times the size of a breath, and would ring through the filters. */
  private double[] withoutTurns(double[] axis) {
    boolean[] turning = moving.clone();
    Masks.widen(turning, true, 1);
    double[] out = new double[axis.length];
    for (int i = 1; i < axis.length; i++) {
      out[i] = out[i - 1] + (turning[i / HZ] ? 0 : axis[i] - axis[i - 1]);
    }
    return out;
  }
}
