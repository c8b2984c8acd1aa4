package org.eupnea.engine.breathing;

import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.BreathingSource;

/**
 * What every front end yields: a breathing signal, and a quality for each second.
 *
 * @param signal at {@link #HZ}, centred on zero, with inhalation up and a typical breath near 1
 * @param loudness at {@link #HZ}: the rectified signal, before any noise was taken out
 * @param amplitude for each second, the size of its breath, in proportion to airflow
 * @param recorded for each second, whether the sensor gave anything
 * @param usable for each second, whether breathing would show if there were any
 * @param moving for each second, whether body movement shows in the signal
 * @param noise the RMS that the sensor's own noise adds to the breathing band of the signal
 */
public record Breathing(
    BreathingSource source,
    double[] signal,
    double[] loudness,
    double[] amplitude,
    boolean[] recorded,
    boolean[] usable,
    boolean[] moving,
    Rhythm rhythm,
    double noise) {
  public static final int HZ = 10;

  public int seconds() {
    return usable.length;
  }

  public Breathing withUsable(boolean[] value) {
    return new Breathing(
        source, signal, loudness, amplitude, recorded, value, moving, rhythm, noise);
  }

  /** The signal in proportion to airflow: the root of a pressure, or the slope of a movement. */
  public double[] flow() {
    double[] flow = signal.clone();
    if (source == BreathingSource.NASAL_PRESSURE) {
      for (int i = 0; i < flow.length; i++) {
        // At the lowest flows pressure is linear, and a plain root would magnify the noise.
        flow[i] = signal[i] / Math.sqrt(Math.abs(signal[i]) + 0.05);
      }
    } else if (source.isMovement()) {
      for (int i = 0; i < flow.length; i++) {
        flow[i] = (signal[Math.min(i + 2, flow.length - 1)] - signal[Math.max(0, i - 2)]) * 1.5;
      }
    }
    return flow;
  }

  /** NaN if no rhythm was found. */
  public double breathsPerMinute() {
    return rhythm.median();
  }

  /** How many seconds the amplitude is smoothed over, for this rate: about one breath. */
  public static double windowSeconds(double breathsPerMinute) {
    return Double.isNaN(breathsPerMinute) ? 4 : Maths.clamp(60 / breathsPerMinute, 4, 7);
  }

  /** The RMS over one breath, for each second, raised to a power. */
  public static double[] amplitudeOf(double[] signal, double breathsPerMinute, double exponent) {
    int reach = Maths.round(windowSeconds(breathsPerMinute) * HZ / 2);
    double[] rms = Sampling.blockMeans(Windows.rms(signal, reach), HZ);
    return exponent == 1 ? rms : Series.of(rms.length, s -> Maths.pow(rms[s], exponent));
  }
}
