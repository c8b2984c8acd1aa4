package org.eupnea.engine.hearing;

import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.Quality;
import org.eupnea.engine.breathing.Rhythm;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Spectrum;

/** Decides in which stretches breathing is heard. Silence counts as an apnea only between them. */
final class Audibility {
  private static final int HZ = Breathing.HZ;
  private static final int EPOCH = Rhythm.EPOCH;

  /** Breaths must be this many times the noise, or a fall in them could not be seen. */
  private static final double LEAST_MARGIN = 3;

  /** Of the loudness's variance above 0.1 Hz, the share that must lie below 0.9 Hz. */
  private static final double LEAST_BAND_SHARE = 0.5;

  /** A sound this many times a large breath, for ten seconds, drowns the breathing. */
  private static final double DROWNING = 4;

  /** The same for a voice, which the deep breaths after an apnea cannot be taken for. */
  private static final double DROWNING_VOICE = 1.2;

  private static final int DROWNING_SECONDS = 10;

  private Audibility() {}

  /**
   * For each second.
   *
   * @param ceiling the peak of a large breath
   * @param voiced for each second
   * @param capped the loudness with bangs cut off and gaps as zero
   */
  static boolean[] of(
      BreathLoudness heard, double[] ceiling, double[] capped, Rhythm rhythm, boolean[] voiced) {
    double[] loudness = heard.loudness();
    boolean[] usable = Quality.recorded(loudness);
    boolean[] drowned =
        Masks.of(
            usable.length,
            s ->
                Series.mean(loudness, s * HZ, (s + 1) * HZ)
                    > (voiced[s] ? DROWNING_VOICE : DROWNING) * ceiling[s]);
    Masks.flipShort(drowned, false, 3);
    Masks.flipShort(drowned, true, DROWNING_SECONDS);
    boolean[] breathLike = breathLike(capped, rhythm.clarity().length);
    for (int s = 0; s < usable.length; s++) {
      usable[s] &=
          !drowned[s] && breathLike[s / EPOCH] && ceiling[s] > LEAST_MARGIN * heard.noise()[s];
    }
    Quality.keepBreathing(usable, rhythm, ceiling);
    return usable;
  }

  /** Speech, music and a clock change their loudness faster than breathing does. */
  private static boolean[] breathLike(double[] loudness, int epochs) {
    Spectrum.Welch welch = new Spectrum.Welch(1024, HZ);
    boolean[] slow =
        Masks.of(
            epochs,
            epoch -> {
              Spectrum spectrum =
                  welch.of(
                      Series.around(loudness, (2 * epoch + 1) * EPOCH * HZ / 2, 60 * HZ), 60 * HZ);
              return spectrum.sum(0.1, 0.9) > LEAST_BAND_SHARE * spectrum.sum(0.1, HZ);
            });
    Masks.flipShort(slow, false, Math.min(epochs, Quality.LONGEST_EVENT_SECONDS / EPOCH + 1));
    return slow;
  }
}
