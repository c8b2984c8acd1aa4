package org.eupnea.engine.hearing;

import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.breathing.Quality;
import org.eupnea.engine.breathing.Rhythm;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Spectrum;

/** Decides in which stretches breathing is heard. Silence counts as an apnea only between them. */
final class Audibility {
  private static final int HZ = Breathing.HZ;
  private static final int EPOCH = Rhythm.EPOCH;
  private static final double LEAST_CLARITY = 0.4;

  /** Of the loudness's variance above 0.1 Hz, the share that must lie below 0.9 Hz. */
  private static final double LEAST_BAND_SHARE = 0.5;

  /** A sound this many times a large breath, and for this long, drowns the breathing. */
  private static final double DROWNING = 2.5;

  private static final int DROWNING_SECONDS = 10;

  private Audibility() {}

  /** For each second. The loudness is not yet capped, and has NaN in gaps. */
  static boolean[] of(double[] loudness, double[] ceiling, double[] capped, Rhythm rhythm) {
    boolean[] heard = heardEpochs(capped, rhythm);
    boolean[] usable = Quality.recorded(loudness);
    boolean[] drowned =
        Masks.of(
            usable.length,
            s -> Series.mean(loudness, s * HZ, (s + 1) * HZ) > DROWNING * ceiling[s]);
    Masks.flipShort(drowned, false, 3);
    Masks.flipShort(drowned, true, DROWNING_SECONDS);
    for (int s = 0; s < usable.length; s++) {
      usable[s] &= heard[s / EPOCH] && !drowned[s];
    }
    return usable;
  }

  private static boolean[] heardEpochs(double[] loudness, Rhythm rhythm) {
    Spectrum.Welch welch = new Spectrum.Welch(1024, HZ);
    boolean[] clear =
        Masks.of(
            rhythm.clarity().length,
            epoch -> {
              Spectrum spectrum =
                  welch.of(
                      Series.around(loudness, (2 * epoch + 1) * EPOCH * HZ / 2, 60 * HZ), 60 * HZ);
              return rhythm.clarity()[epoch] >= LEAST_CLARITY
                  && spectrum.sum(0.1, 0.9) > LEAST_BAND_SHARE * spectrum.sum(0.1, HZ);
            });
    // A bark or a passing car can look rhythmic for a minute. Breathing goes on.
    boolean[] heard =
        Masks.of(
            clear.length,
            e ->
                clear[e]
                    && Masks.share(clear, Math.max(0, e - 8), Math.min(clear.length, e + 9))
                        >= 0.4);
    for (Run gap : Masks.runs(heard, false)) {
      if (gap.from() > 0
          && gap.to() < heard.length
          && gap.length() * EPOCH <= Quality.LONGEST_EVENT_SECONDS + EPOCH) {
        Masks.set(heard, gap.from(), gap.to(), true);
      }
    }
    return heard;
  }
}
