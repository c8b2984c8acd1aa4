package org.eupnea.engine.breathing;

import org.eupnea.engine.dsp.Filter;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.BreathingSource;

/** The front end of every sensor whose signal rises and falls once a breath. */
public final class Waveforms {
  private Waveforms() {}

  public static Breathing of(BreathingSource source, double[] raw) {
    int hz = Breathing.HZ;
    double[] signal = Filter.bandPass(0.05, 1.2, hz).zeroPhase(Sampling.bridged(raw));
    double[] amplitude = Windows.rms(signal, 2 * hz);
    double[] each = Sampling.blockMeans(amplitude, hz);
    double typical = Series.percentile(each, 75);
    double[] reach = Windows.percentile(each, 120, 90);
    boolean[] usable =
        Masks.of(each.length, s -> !Double.isNaN(raw[s * hz]) && reach[s] > 0.05 * typical + 1e-9);
    return new Breathing(
        source,
        Series.of(signal.length, i -> Maths.ratio(signal[i], 1.4 * typical)),
        Series.of(signal.length, i -> Maths.ratio(amplitude[i], typical)),
        usable);
  }
}
