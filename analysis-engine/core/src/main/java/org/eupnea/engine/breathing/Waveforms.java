package org.eupnea.engine.breathing;

import java.util.List;
import org.eupnea.engine.dsp.Filter;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.BreathingSource;
import org.jspecify.annotations.Nullable;

/** The front end's steps for any sensor whose signal rises and falls once a breath. */
public final class Waveforms {
  private static final int HZ = Breathing.HZ;

  /** A breath's RMS over the sensor's noise in the same band. */
  private static final double LEAST_MARGIN = 4;

  /** White noise between 2 and 5 Hz has this many times the RMS that it has in 0.1-0.8 Hz. */
  private static final double NOISE_BANDS = 2;

  private Waveforms() {}

  /** From samples at {@link Breathing#HZ}, with NaN in gaps. */
  public static Breathing of(BreathingSource source, double[] raw) {
    return of(source, raw, List.of(), null);
  }

  /**
   * As above, for a sensor with several channels.
   *
   * @param views others in which the same rhythm shows
   * @param movement for each second, where the channels show it better than this signal does
   */
  static Breathing of(
      BreathingSource source, double[] raw, List<double[]> views, boolean @Nullable [] movement) {
    boolean[] usable = Quality.recorded(raw);
    double[] whole = Sampling.bridged(raw);
    double[] band =
        Filter.bandPass(source.isMovement() ? 0.08 : 0.05, source.isMovement() ? 0.8 : 1.5, HZ)
            .zeroPhase(whole);
    double[] hiss =
        Sampling.blockMeans(Windows.rms(Filter.highPass(2, 2, HZ).causal(whole), HZ / 2), HZ);
    Rhythm rhythm = Rhythm.of(views.isEmpty() ? List.of(whole) : views);
    double[] size = Breathing.amplitudeOf(band, rhythm.median(), 1);
    double[] floor = Windows.percentile(Masks.keep(hiss, usable), 60, 20);
    dropUnclear(usable, rhythm, size, floor, Series.max(Series.abs(whole), 0, whole.length));

    double typical = Series.percentile(Masks.keep(size, usable), 70);
    double scale = Maths.ratio(1, typical);
    boolean squared = source == BreathingSource.NASAL_PRESSURE || source == BreathingSource.SOUND;
    double[] amplitude =
        Series.of(size.length, s -> squared ? Math.sqrt(size[s] * scale) : size[s] * scale);
    Quality.dropSilences(usable, amplitude);

    double[] signal = Series.scaled(source.isMovement() ? band : levelled(whole), 0.6 * scale);
    double noise = 0.6 * scale * Series.median(floor) / NOISE_BANDS;
    boolean[] moving = movement != null ? movement : Movement.in(hiss, size, usable);
    Breathing breathing =
        new Breathing(
            source,
            signal,
            Series.abs(signal),
            amplitude,
            Quality.recorded(raw),
            usable,
            moving,
            rhythm,
            noise);
    if (isUpsideDown(breathing)) {
      for (int i = 0; i < signal.length; i++) {
        signal[i] = -signal[i];
      }
    }
    return breathing;
  }

  /** Takes out the time whose breaths are lost in noise, and what is no breathing. */
  private static void dropUnclear(
      boolean[] usable, Rhythm rhythm, double[] size, double[] floor, double fullScale) {
    double[] largest = Windows.percentile(size, Quality.LONGEST_EVENT_SECONDS, 88);
    for (int s = 0; s < usable.length; s++) {
      usable[s] &=
          largest[s] > LEAST_MARGIN * floor[s] / NOISE_BANDS && largest[s] > 1e-6 * fullScale;
    }
    Quality.keepBreathing(usable, rhythm, largest);
  }

  /** Keeps each breath's shape, and puts zero where the air stands still: at the running median. */
  private static double[] levelled(double[] whole) {
    double[] smooth = Filter.lowPass(2, 3, HZ).zeroPhase(whole);
    int step = HZ / 2;
    double[] zero =
        Windows.percentile(Series.of(smooth.length / step, i -> smooth[i * step]), 60, 50);
    return Series.minus(smooth, Sampling.stretched(Windows.mean(zero, 20), step, smooth.length));
  }

  /** Exhalation follows inhalation at once, and the pause comes after it. */
  private static boolean isUpsideDown(Breathing breathing) {
    double[] flow = breathing.flow();
    double lead = 0;
    for (int i = 0; i + HZ < flow.length; i++) {
      if (breathing.usable()[i / HZ] && !breathing.moving()[i / HZ]) {
        double change = Maths.clamp(flow[i + HZ] - flow[i], -2, 2);
        lead += change * change * change;
      }
    }
    return lead > 0;
  }
}
