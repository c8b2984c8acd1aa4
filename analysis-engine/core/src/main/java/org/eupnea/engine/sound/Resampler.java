package org.eupnea.engine.sound;

import java.util.Arrays;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;

/**
 * Turns a stream of samples at any rate into hops of 50 ms at {@link #HZ}, in two parts: the sound
 * below 4 kHz, and that of 4-8 kHz. Sampling mirrors the second, so that 5 kHz lies at 3 kHz.
 */
final class Resampler {
  static final int HZ = 8000;
  static final int HOP = HZ / SoundFrames.HZ;

  private static final int PHASES = 160;
  private static final int TAPS_PER_OUTPUT_PERIOD = 12;
  private static final int CLIPPING_LEVEL = 32700;

  private final int inputHz;
  private final int taps;
  private final double[][] kernels = new double[PHASES][];
  private final double[][] upperKernels = new double[PHASES][];
  private final double[] pending;
  private int filled;

  /** No pending sample from here on is clipped, so most hops need no search for one. */
  private int unclippedFrom;

  /** The next hop starts this many {@link #HZ}ths of an input sample after the pending centre. */
  private int fraction;

  Resampler(int inputHz) {
    this.inputHz = inputHz;
    double stretch = Math.max(1, inputHz / (double) HZ);
    taps = inputHz == HZ ? 4 : 4 * Maths.ceil(TAPS_PER_OUTPUT_PERIOD * stretch / 4);
    for (int phase = 0; phase < PHASES; phase++) {
      kernels[phase] = kernel(phase / (double) PHASES, stretch);
      upperKernels[phase] =
          Series.minus(kernel(phase / (double) PHASES, Math.max(1, stretch / 2)), kernels[phase]);
    }
    pending = new double[inputHz / SoundFrames.HZ + 2 + taps];
    filled = lead();
  }

  /** How many samples before an output's instant its kernel starts. */
  private int lead() {
    return taps / 2 - 1;
  }

  private double[] kernel(double offset, double stretch) {
    double[] kernel = new double[taps];
    double sum = 0;
    for (int i = 0; i < taps; i++) {
      double distance = i - lead() - offset;
      double x = Maths.PI * distance / stretch;
      double window = 0.5 + 0.5 * Maths.cos(2 * Maths.PI * distance / taps);
      kernel[i] = window * (x == 0 ? 1 : Maths.sin(x) / x);
      sum += kernel[i];
    }
    for (int i = 0; i < taps; i++) {
      kernel[i] /= sum;
    }
    return kernel;
  }

  /** Takes samples until a hop is ready, and returns how many it took. */
  int take(short[] samples, int offset, int length) {
    int count = Math.min(length, pending.length - filled);
    double[] into = pending;
    int sizes = 0;
    for (int i = offset, at = filled, end = offset + count; i < end; i++, at++) {
      int sample = samples[i];
      into[at] = sample;
      sizes |= sample ^ (sample >> 31);
    }
    filled += count;
    unclippedFrom = sizes >= CLIPPING_LEVEL - 1 ? pending.length : unclippedFrom;
    return count;
  }

  boolean isReady() {
    return filled == pending.length;
  }

  /** At the end of the stream: readies a last whole hop that lacks only its look-ahead. */
  boolean pad() {
    if (filled - lead() < (fraction + HOP * inputHz + HZ - 1) / HZ) {
      return false;
    }
    Arrays.fill(pending, filled, pending.length, pending[filled - 1]);
    return true;
  }

  /**
   * Writes the ready hop to {@code out} and {@code upper} from {@code at}, and returns its flags.
   */
  int hop(double[] out, double[] upper, int at) {
    int used = inputHz == 2 * HZ ? halve(out, upper, at) : interpolate(out, upper, at);
    int flags = flags(lead(), lead() + used);
    filled -= used;
    unclippedFrom = Math.max(0, unclippedFrom - used);
    System.arraycopy(pending, used, pending, 0, filled);
    return flags;
  }

  /**
   * At a phone's usual rate the kernel is symmetric and every other tap is zero, which saves three
   * quarters of the work.
   */
  private int halve(double[] out, double[] upper, int at) {
    // The 24 taps are written out, since a browser unrolls no loop.
    double[] kernel = kernels[0];
    double k0 = kernel[11];
    double k1 = kernel[12];
    double k3 = kernel[14];
    double k5 = kernel[16];
    double k7 = kernel[18];
    double k9 = kernel[20];
    double k11 = kernel[22];
    double[] x = pending;
    // Each odd sample is loaded once, and then moves from the far right (r) to the far left (l).
    double l9 = x[0];
    double l7 = x[2];
    double l5 = x[4];
    double l3 = x[6];
    double l1 = x[8];
    double r1 = x[10];
    double r3 = x[12];
    double r5 = x[14];
    double r7 = x[16];
    double r9 = x[18];
    double r11 = x[20];
    for (int i = 0, centre = lead(); i < HOP; i++, centre += 2) {
      double l11 = l9;
      l9 = l7;
      l7 = l5;
      l5 = l3;
      l3 = l1;
      l1 = r1;
      r1 = r3;
      r3 = r5;
      r5 = r7;
      r7 = r9;
      r9 = r11;
      r11 = x[centre + 11];
      double sample = x[centre];
      double lower =
          k0 * sample
              + k1 * (l1 + r1)
              + k3 * (l3 + r3)
              + k5 * (l5 + r5)
              + k7 * (l7 + r7)
              + k9 * (l9 + r9)
              + k11 * (l11 + r11);
      out[at + i] = lower;
      upper[at + i] = sample - lower;
    }
    return 2 * HOP;
  }

  /** Returns how many input samples the hop has used up, as does {@link #halve}. */
  private int interpolate(double[] out, double[] upper, int at) {
    int wholeStep = inputHz / HZ;
    int fractionStep = inputHz % HZ;
    int first = 0;
    for (int i = 0; i < HOP; i++) {
      int phase = fraction / (HZ / PHASES);
      out[at + i] = convolve(kernels[phase], first);
      upper[at + i] = inputHz > HZ ? convolve(upperKernels[phase], first) : 0;
      first += wholeStep;
      fraction += fractionStep;
      if (fraction >= HZ) {
        fraction -= HZ;
        first++;
      }
    }
    return first;
  }

  private double convolve(double[] kernel, int first) {
    double a = 0;
    double b = 0;
    for (int i = 0; i < kernel.length; i += 4) {
      a += kernel[i] * pending[first + i] + kernel[i + 1] * pending[first + i + 1];
      b += kernel[i + 2] * pending[first + i + 2] + kernel[i + 3] * pending[first + i + 3];
    }
    return a + b;
  }

  private int flags(int from, int to) {
    int same = from;
    while (same < to && pending[same] == pending[from]) {
      same++;
    }
    int flags = same == to ? SoundFeature.DEAD : 0;
    for (int i = from; i < to && i < unclippedFrom; i++) {
      if (Math.abs(pending[i]) >= CLIPPING_LEVEL) {
        return flags | SoundFeature.CLIPPED;
      }
    }
    return flags;
  }
}
