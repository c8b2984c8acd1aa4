package org.eupnea.engine.breathing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Filter;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Stage;
import org.jspecify.annotations.Nullable;

/** The front end of a radar with one or more pairs of I and Q. */
public final class Radar {
  private static final int HZ = Breathing.HZ;
  private static final int EPOCH = Stage.EPOCH_SECONDS * HZ;

  /**
   * Another view takes over only when it is this much better for minutes, as a switch is a jolt.
   */
  private static final double SWITCH_GAIN = 1.3;

  private Radar() {}

  /** Null unless the recording has a pair. */
  public static @Nullable Breathing of(Recording recording, int seconds) {
    List<Channel> inPhase = recording.channels(ChannelKind.RADAR_I);
    List<Channel> quadrature = recording.channels(ChannelKind.RADAR_Q);
    List<double[]> displacements = new ArrayList<>();
    List<double[]> views = new ArrayList<>();
    boolean[] present = new boolean[seconds];
    for (int pair = 0; pair < Math.min(inPhase.size(), quadrature.size()); pair++) {
      double[] rawI = inPhase.get(pair).resampled(HZ, seconds);
      double[] i = Sampling.bridged(rawI);
      double[] q = Sampling.bridged(quadrature.get(pair).resampled(HZ, seconds));
      List<double[]> steady = List.of(Windows.percentile(i, 2, 50), Windows.percentile(q, 2, 50));
      List<double[]> bands = List.of(band(steady.get(0)), band(steady.get(1)));
      double[] angle = angle(i, q, steady);
      displacements.add(angle);
      displacements.add(Projection.principal(bands, List.of(centred(i), centred(q))));
      double[] strength = Series.of(i.length, n -> Maths.log(i[n] * i[n] + q[n] * q[n] + 1e-30));
      views.addAll(List.of(steady.get(0), steady.get(1), angle, strength));
      markPresence(present, Quality.recorded(rawI), bands, steady);
    }
    if (displacements.isEmpty()) {
      return null;
    }
    double[] chosen = clearest(displacements);
    double[] raw = Series.of(chosen.length, n -> present[n / HZ] ? chosen[n] : Double.NaN);
    return Movement.quietOnly(Waveforms.of(BreathingSource.RADAR, raw, views, null), chosen);
  }

  private static double[] band(double[] x) {
    return Filter.bandPass(0.08, 0.8, HZ).zeroPhase(x);
  }

  private static double[] centred(double[] x) {
    return Filter.highPass(2, 0.04, HZ).zeroPhase(x);
  }

  /** Someone is there while the breathing band holds more than the noise above it would put in. */
  private static void markPresence(
      boolean[] present, boolean[] recorded, List<double[]> bands, List<double[]> steady) {
    double[] energy = new double[present.length];
    double[] noise = new double[present.length];
    for (int part = 0; part < 2; part++) {
      double[] slow = bands.get(part);
      double[] fast = Filter.highPass(2, 1.5, HZ).causal(steady.get(part));
      for (int n = 0; n < slow.length; n++) {
        energy[n / HZ] += slow[n] * slow[n];
        noise[n / HZ] += fast[n] * fast[n];
      }
    }
    double floor = Series.percentile(Windows.mean(noise, 15), 5);
    double[] smooth = Windows.mean(energy, 2);
    boolean[] lively = Masks.of(present.length, s -> smooth[s] > 10 * floor);
    Masks.flipShort(lively, false, 75);
    for (int s = 0; s < present.length; s++) {
      present[s] |= recorded[s] && lively[s];
    }
  }

  /** The unwrapped angle around the centre of the arc, which is the room's own fixed echo. */
  private static double[] angle(double[] i, double[] q, List<double[]> steady) {
    double[] centre = centre(steady.get(0), steady.get(1));
    double[] angle = new double[i.length];
    double last = 0;
    for (int n = 0; n < i.length; n++) {
      double now = Maths.atan2(q[n] - centre[1], i[n] - centre[0]);
      double turn = now - last - 2 * Maths.PI * Math.floor((now - last) / (2 * Maths.PI) + 0.5);
      angle[n] = n == 0 ? 0 : angle[n - 1] + turn;
      last = now;
    }
    return angle;
  }

  /** Kasa's least-squares circle, or the origin where the points form no arc. */
  private static double[] centre(double[] i, double[] q) {
    double meanI = Series.mean(i);
    double meanQ = Series.mean(q);
    double uu = 0;
    double uv = 0;
    double vv = 0;
    double ur = 0;
    double vr = 0;
    for (int n = 0; n < i.length; n++) {
      double u = i[n] - meanI;
      double v = q[n] - meanQ;
      uu += u * u;
      uv += u * v;
      vv += v * v;
      ur += u * (u * u + v * v) / 2;
      vr += v * (u * u + v * v) / 2;
    }
    double determinant = uu * vv - uv * uv;
    if (!(determinant > 0)) {
      return new double[2];
    }
    double a = (ur * vv - vr * uv) / determinant;
    double b = (vr * uu - ur * uv) / determinant;
    double[] radii =
        Series.of(
            i.length,
            n ->
                Math.sqrt(
                    (i[n] - meanI - a) * (i[n] - meanI - a)
                        + (q[n] - meanQ - b) * (q[n] - meanQ - b)));
    double radius = Series.median(radii);
    boolean onArc =
        Series.median(Series.of(radii.length, n -> Math.abs(radii[n] - radius))) < 0.15 * radius;
    return onArc ? new double[] {meanI + a, meanQ + b} : new double[2];
  }

  /** For each epoch, the displacement with the clearest breathing, each on the same scale. */
  private static double[] clearest(List<double[]> displacements) {
    double[][] clarity = new double[displacements.size()][];
    double[] scales = new double[clarity.length];
    for (int view = 0; view < clarity.length; view++) {
      double[] band = band(displacements.get(view));
      clarity[view] =
          Windows.percentile(Rhythm.of(List.of(displacements.get(view))).clarity(), 20, 50);
      scales[view] = Maths.ratio(1, Series.percentile(Windows.rms(band, 2 * HZ), 70));
    }
    double[] out = new double[displacements.get(0).length];
    int best = 0;
    for (int n = 1; n < out.length; n++) {
      for (int view = 0; n % EPOCH == 1 && view < clarity.length; view++) {
        best = clarity[view][n / EPOCH] > SWITCH_GAIN * clarity[best][n / EPOCH] ? view : best;
      }
      double[] view = displacements.get(best);
      out[n] = out[n - 1] + scales[best] * (view[n] - view[n - 1]);
    }
    return out;
  }
}
