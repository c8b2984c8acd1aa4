package org.eupnea.engine.hearing;

import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;

/**
 * A night's sound frames as series at {@link Breathing#HZ}, with NaN where nothing came in. A
 * series is 2 MB, and a browser frees it late, so a loop over the bands refills the same arrays.
 */
final class Bands {
  static final int FRAMES_PER_SAMPLE = SoundFrames.HZ / Breathing.HZ;

  /** From 20 Hz up. */
  static final List<SoundFeature> ALL =
      List.of(
          SoundFeature.BAND_20,
          SoundFeature.BAND_100,
          SoundFeature.BAND_200,
          SoundFeature.BAND_400,
          SoundFeature.BAND_700,
          SoundFeature.BAND_1100,
          SoundFeature.BAND_1700,
          SoundFeature.BAND_2600);

  static final int[] WIDTHS_HZ = {80, 100, 200, 300, 400, 600, 900, 1400};

  /** A noise gate silences the gaps between breaths. Silence for longer than this is a dropout. */
  private static final int LONGEST_GATE_SECONDS = 6;

  final SoundFrames frames;
  final int seconds;

  /** For each frame. */
  final boolean[] live;

  Bands(SoundFrames frames, int seconds) {
    this.frames = frames;
    this.seconds = seconds;
    short[] flags = frames.column(SoundFeature.FLAGS);
    short[] level = frames.column(SoundFeature.BAND_RMS);
    boolean[] sounding =
        Masks.of(
            frames.size(),
            i -> (flags[i] & SoundFeature.DEAD) == 0 && level[i] > SoundFeature.LOWEST_LEVEL);
    Masks.flipShort(sounding, false, LONGEST_GATE_SECONDS * SoundFrames.HZ);
    live =
        Masks.of(
            seconds * SoundFrames.HZ,
            i -> i < sounding.length && sounding[i] && frames.isRecorded(i));
  }

  double[] newSeries() {
    return new double[seconds * Breathing.HZ];
  }

  /** A feature in its own steps. */
  double[] values(SoundFeature feature) {
    return values(feature, newSeries());
  }

  double[] values(SoundFeature feature, double[] out) {
    return fill(out, feature, false);
  }

  /** A level as a power. */
  double[] powers(SoundFeature feature, double[] out) {
    return fill(out, feature, true);
  }

  private double[] fill(double[] out, SoundFeature feature, boolean asPower) {
    short[] column = frames.column(feature);
    for (int i = 0, frame = 0; i < out.length; i++, frame += FRAMES_PER_SAMPLE) {
      if (live[frame] && live[frame + 1]) {
        out[i] =
            asPower
                ? (SoundFeature.power(column[frame]) + SoundFeature.power(column[frame + 1])) / 2
                : (column[frame] + column[frame + 1]) / 2.0;
      } else {
        out[i] = Double.NaN;
      }
    }
    return out;
  }

  /** For each second, whether it holds a clear pitch above that of a snore. */
  boolean[] voiced() {
    short[] pitch = frames.column(SoundFeature.PITCH);
    short[] harmonicity = frames.column(SoundFeature.HARMONICITY);
    boolean[] voiced =
        Masks.of(pitch.length, i -> pitch[i] > Snores.USUAL_PITCH_HZ && harmonicity[i] >= 28);
    return Masks.of(
        seconds, s -> Masks.share(voiced, s * SoundFrames.HZ, (s + 1) * SoundFrames.HZ) >= 0.3);
  }

  double clippedShare() {
    short[] flags = frames.column(SoundFeature.FLAGS);
    return Masks.share(
        Masks.of(flags.length, i -> (flags[i] & SoundFeature.CLIPPED) != 0), 0, flags.length);
  }
}
