package org.eupnea.engine.hearing;

import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.Quality;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;

/** A night's sound frames, with the time in which the microphone was live. */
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
          SoundFeature.BAND_2600,
          SoundFeature.BAND_4000,
          SoundFeature.BAND_5200,
          SoundFeature.BAND_6400);

  static final int COUNT = ALL.size();
  static final int[] WIDTHS_HZ = {80, 100, 200, 300, 400, 600, 900, 1400, 1200, 1200, 1300};

  /** The first band above 1100 Hz, where a breath is louder than a bedroom. */
  static final int FIRST_HISS = 5;

  /** The first band that a recording at 8 kHz, or one of release 0.2.0, does not have. */
  static final int FIRST_UPPER = 8;

  /** Silence between two breaths is no longer than this. */
  private static final int LONGEST_GAP_SECONDS = 6;

  /** A microphone that fails does not fall silent and return once a minute. A noise gate does. */
  private static final double GATED_GAPS_PER_SECOND = 1 / 60.0;

  final SoundFrames frames;
  final int seconds;

  /** For each frame. */
  final boolean[] live;

  /** Whether a noise gate or a codec turns the quiet between breaths into digital silence. */
  final boolean silenced;

  Bands(SoundFrames frames, int seconds) {
    this.frames = frames;
    this.seconds = seconds;
    short[] flags = frames.column(SoundFeature.FLAGS);
    short[] level = frames.column(SoundFeature.BAND_RMS);
    boolean[] sounding =
        Masks.of(
            frames.size(),
            i -> (flags[i] & SoundFeature.DEAD) == 0 && level[i] > SoundFeature.LOWEST_LEVEL);
    int gaps = 0;
    for (Run run : Masks.runs(sounding, false)) {
      gaps += run.length() >= 4 && run.length() < LONGEST_GAP_SECONDS * SoundFrames.HZ ? 1 : 0;
    }
    silenced = gaps >= Math.max(3, GATED_GAPS_PER_SECOND * frames.seconds());
    // Behind a gate an apnea is digital silence too. Otherwise that is a dropout.
    int longest = silenced ? Quality.LONGEST_EVENT_SECONDS : LONGEST_GAP_SECONDS;
    Masks.flipShort(sounding, false, longest * SoundFrames.HZ);
    live =
        Masks.of(
            seconds * SoundFrames.HZ,
            i -> i < sounding.length && sounding[i] && frames.isRecorded(i));
  }

  /** How much the power of a steady noise varies over half a second, as a share of its mean. */
  static double fluctuation(int widthHz) {
    return 1 / Math.sqrt(0.5 * widthHz);
  }

  /** At {@link Breathing#HZ}. It is 2 MB, and a browser frees it late, so loops refill theirs. */
  double[] newSeries() {
    return new double[seconds * Breathing.HZ];
  }

  /** A feature in its own steps, with NaN where nothing came in. */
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

  /** The power of these bands together, for each frame. */
  double[] framePowers(int first, int end) {
    double[] power = new double[Math.min(live.length, frames.size())];
    for (int band = first; band < end; band++) {
      addPower(band, power);
    }
    return power;
  }

  void addPower(int band, double[] framePowers) {
    short[] column = frames.column(ALL.get(band));
    for (int i = 0; i < framePowers.length; i++) {
      framePowers[i] += SoundFeature.power(column[i]);
    }
  }

  double clippedShare() {
    short[] flags = frames.column(SoundFeature.FLAGS);
    return Masks.share(
        Masks.of(flags.length, i -> (flags[i] & SoundFeature.CLIPPED) != 0), 0, flags.length);
  }
}
