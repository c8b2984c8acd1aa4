package org.eupnea.engine.heart;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Filter;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.recording.Channel;

/**
 * Finds the beats of an ECG as peaks of its energy at 5-20 Hz, after Pan and Tompkins (1985). A
 * stored night can look ahead, so the threshold comes from the beats on both sides.
 */
final class QrsFinder {
  /** Slower sampling cannot time a beat. */
  private static final double LEAST_HZ = 50;

  private static final int BLOCK_SECONDS = 10;
  private static final int MARGIN_SECONDS = 2;
  private static final double REFRACTORY_SECONDS = 0.25;

  /** Of the usual beat's energy. A T wave stays below it. */
  private static final double LEAST_SHARE = 0.25;

  /** How far beats stand above the energy between them. The peaks of plain noise do not. */
  private static final double LEAST_CONTRAST = 8;

  private final double hz;
  private final Filter band;
  private final List<Beat> beats = new ArrayList<>();
  private double lastSeconds = Double.NaN;

  /** The sum of cubes so far, whose sign is that of the R waves. */
  private double skew;

  private QrsFinder(double hz) {
    this.hz = hz;
    band = Filter.bandPass(5, 20, hz);
  }

  static List<Beat> find(Channel ecg) {
    QrsFinder finder = new QrsFinder(ecg.hz());
    float[] samples = ecg.samples();
    int block = Maths.round(BLOCK_SECONDS * ecg.hz());
    int margin = Maths.round(MARGIN_SECONDS * ecg.hz());
    for (int from = 0; ecg.hz() >= LEAST_HZ && from < samples.length; from += block) {
      int first = Math.max(0, from - margin);
      double[] raw = new double[Math.min(samples.length, from + block + margin) - first];
      for (int i = 0; i < raw.length; i++) {
        raw[i] = Math.abs(samples[first + i]) < 1e30 ? samples[first + i] : Double.NaN;
      }
      finder.search(
          Sampling.bridge(raw),
          first,
          new Run(from - first, Math.min(raw.length, from + block - first)));
    }
    return finder.beats;
  }

  private void search(double[] raw, int firstSample, Run own) {
    double[] wave = band.zeroPhase(raw);
    int width = Maths.round(0.05 * hz);
    double[] rms = Windows.rms(wave, width);
    int step = Maths.round(2 * hz);
    double usual =
        Series.median(Series.of(rms.length / step, i -> Series.max(rms, i * step, (i + 1) * step)));
    double floor = Series.percentile(rms, 30);
    if (!(usual * usual > LEAST_CONTRAST * floor * floor)) {
      lastSeconds = Double.NaN;
      return;
    }
    skew = 0.8 * skew + Series.moment(wave, 3) / (usual * usual * usual);
    double[] upright = Series.scaled(wave, skew < 0 ? -1 : 1);
    double[] highest = Windows.max(rms, Maths.round(REFRACTORY_SECONDS * hz));
    for (int i = own.from(); i < own.to(); i++) {
      if (rms[i] == highest[i] && rms[i] * rms[i] > LEAST_SHARE * usual * usual) {
        int peak = Series.argMax(upright, i - width, i + width + 1);
        add((firstSample + Series.peak(upright, peak)) / hz);
      }
    }
  }

  private void add(double seconds) {
    if (seconds - lastSeconds >= REFRACTORY_SECONDS) {
      beats.add(new Beat(seconds, 1000 * (seconds - lastSeconds)));
    }
    lastSeconds = seconds;
  }
}
