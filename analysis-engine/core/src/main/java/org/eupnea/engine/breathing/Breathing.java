package org.eupnea.engine.breathing;

import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.result.BreathingSource;

/**
 * What every front end yields: a breathing signal, and a quality for each second.
 *
 * @param signal at {@link #HZ}, centred on zero, with inhalation up and a typical breath near 1
 * @param amplitude at {@link #HZ}: the size of the breath at each instant, on the same scale
 * @param usable for each second, whether breathing would show if there were any
 */
public record Breathing(
    BreathingSource source, double[] signal, double[] amplitude, boolean[] usable) {
  public static final int HZ = 10;

  public int seconds() {
    return usable.length;
  }

  public Breathing withUsable(boolean[] value) {
    return new Breathing(source, signal, amplitude, value);
  }

  /** The amplitude of each second, and NaN where it is not usable. */
  public double[] amplitudeEachSecond() {
    return Masks.keep(Sampling.blockMeans(amplitude, HZ), usable);
  }
}
