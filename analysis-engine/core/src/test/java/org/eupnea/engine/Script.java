package org.eupnea.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.settings.Settings;

/** Breathing written step by step, for tests of one rule. Each breath takes four seconds. */
public final class Script {
  public static final int HZ = 25;

  private record Step(double flow, double effort, double heartbeat, boolean flat) {}

  private final List<Step> steps = new ArrayList<>();
  private final List<double[]> dips = new ArrayList<>();

  /** Starts with three minutes of steady breathing. */
  public static Script steady() {
    return new Script().breathe(180, 1);
  }

  public Script breathe(int seconds, double size) {
    return add(seconds, new Step(size, size, 0, false));
  }

  /** The chest goes on while little or no air moves. */
  public Script obstruct(int seconds, double size) {
    return add(seconds, new Step(size, 0.8, 0, false));
  }

  /** Each sensor shows breaths of its own size. */
  public Script differ(int seconds, double flow, double effort) {
    return add(seconds, new Step(flow, effort, 0, false));
  }

  public Script flatten(int seconds, double size) {
    return add(seconds, new Step(size, 1, 0, true));
  }

  /** A pause through which the heartbeat shows in the flow. */
  public Script openPause(int seconds) {
    return add(seconds, new Step(0, 0, 0.08, false));
  }

  /** SpO2 falls by this much, with its trough 15 s from now. */
  public Script desaturate(int percent) {
    return desaturate(percent, 15);
  }

  public Script desaturate(int percent, int delaySeconds) {
    dips.add(new double[] {steps.size() + delaySeconds, percent});
    return this;
  }

  /** Adds the three minutes that end every test. */
  public Script settle() {
    return breathe(180, 1);
  }

  private Script add(int seconds, Step step) {
    steps.addAll(Collections.nCopies(seconds, step));
    return this;
  }

  /** For nasal pressure, this is the square of the flow. */
  public Channel flow(ChannelKind kind) {
    Random noise = new Random(1);
    return channel(
        kind,
        HZ,
        i -> {
          Step step = steps.get(i / HZ);
          double phase = i % (4 * HZ) / (4.0 * HZ);
          double out = (phase - 0.4) / 0.6;
          double arch = Math.sin(Math.PI * phase / 0.4);
          double wave =
              phase >= 0.4
                  ? -8.5 * out * Math.pow(1 - out, 3)
                  : step.flat ? Math.min(1, 4 * arch) : arch;
          double flow = step.flow * wave + step.heartbeat * Math.sin(2 * Math.PI * 1.2 * i / HZ);
          return (kind == ChannelKind.NASAL_PRESSURE ? flow * Math.abs(flow) : flow)
              + 3e-4 * noise.nextGaussian();
        });
  }

  public Channel effort() {
    Random noise = new Random(2);
    return channel(
        ChannelKind.EFFORT,
        HZ,
        i ->
            steps.get(i / HZ).effort * Math.sin(Math.PI * i / (2 * HZ))
                + 0.003 * noise.nextGaussian());
  }

  public Channel spo2() {
    return channel(
        ChannelKind.SPO2,
        1,
        s ->
            96
                - Math.round(
                    dips.stream()
                        .mapToDouble(
                            dip ->
                                dip[1] * Math.min(1, Math.max(0, 1.2 - Math.abs(s - dip[0]) / 12)))
                        .max()
                        .orElse(0)));
  }

  public Channel channel(ChannelKind kind, int hz, IntToDoubleFunction sample) {
    return new Channel(
        kind, kind.name(), hz, Sampling.floats(Series.of(steps.size() * hz, sample)));
  }

  public static Result analyse(Settings settings, Channel... channels) {
    return Engine.analyse(Recording.of(List.of(channels), null), settings);
  }

  public static Result analyse(Channel... channels) {
    return analyse(Settings.DEFAULT, channels);
  }
}
