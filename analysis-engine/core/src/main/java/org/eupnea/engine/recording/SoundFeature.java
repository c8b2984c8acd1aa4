package org.eupnea.engine.recording;

import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;

/**
 * The integers in a sound frame. Chunks name a feature by its wire name, which never changes.
 *
 * <p>A level is in steps of {@link #LEVEL_STEP_DB} above the power of one 16-bit step, so digital
 * silence and everything below -30 dB reads {@link #LOWEST_LEVEL}.
 */
public enum SoundFeature {
  /** Level of the RMS in 50-4000 Hz. */
  BAND_RMS("rms"),
  /** Level of the sum of Hann-windowed FFT magnitudes in 50-4000 Hz. */
  FFT_SUM("fftSum"),
  /** Level in 20-100 Hz. The seven bands that follow are named for their lower edge too. */
  BAND_20("b20"),
  BAND_100("b100"),
  BAND_200("b200"),
  BAND_400("b400"),
  BAND_700("b700"),
  BAND_1100("b1100"),
  BAND_1700("b1700"),
  /** Level in 2600-4000 Hz. */
  BAND_2600("b2600"),
  /** Level in 250-350 Hz, where a resonator in the cannula's tube sounds. */
  RESONATOR_POWER("resPower"),
  /** The strongest frequency in 200-400 Hz, in half hertz. */
  RESONATOR_FREQUENCY("resHz"),
  /** Spectral entropy in 20-1000 Hz: 0 for one line, 200 for a flat spectrum. */
  ENTROPY("entropy"),
  /** Level of the waveform's kurtosis, which is 3 (19 steps) for noise. */
  KURTOSIS("kurtosis"),
  /** Hertz, in 30-500. Zero in a frame too quiet to search. */
  PITCH("pitch"),
  /** Autocorrelation at the pitch's period, in percent. Zero where the pitch is. */
  HARMONICITY("harmonicity"),
  /** How far the spectrum's fine shape in 20-1000 Hz moved since the last frame, in percent. */
  FLUX("flux"),
  /** {@link #CLIPPED} and {@link #DEAD}. */
  FLAGS("flags"),
  /** How evenly the hiss pulses at 25-250 Hz, in percent. Zero in a frame too quiet to search. */
  FLUTTER("flutter"),
  /** The hiss's likeness to itself 1 ms later, in percent: low for smooth noise. Zero likewise. */
  GRAININESS("grain"),
  /** Level in 4000-5200 Hz. Frames of release 0.2.0 and before end ahead of this feature. */
  BAND_4000("b4000"),
  BAND_5200("b5200"),
  /** Level in 6400-7700 Hz. */
  BAND_6400("b6400"),
  /** The strongest line's share of the power in 1100-7700 Hz, in percent: low for a hiss. */
  TONE("tone");

  /** Flag: a sample reached full scale. */
  public static final int CLIPPED = 1;

  /** Flag: the input did not change, as when the system has muted the microphone. */
  public static final int DEAD = 2;

  public static final double LEVEL_STEP_DB = 0.25;
  public static final int LOWEST_LEVEL = -120;

  private static final int HIGHEST_LEVEL = 400;
  private static final double[] POWERS =
      Series.of(
          HIGHEST_LEVEL - LOWEST_LEVEL + 1,
          step -> Maths.power((step + LOWEST_LEVEL) * LEVEL_STEP_DB));

  private final String wireName;

  SoundFeature(String wireName) {
    this.wireName = wireName;
  }

  public String wireName() {
    return wireName;
  }

  /** What the feature reads in a frame that was made without it. */
  public int whenMissing() {
    return this == BAND_4000 || this == BAND_5200 || this == BAND_6400 ? LOWEST_LEVEL : 0;
  }

  /** A level as a multiple of the power of one 16-bit step. */
  public static double power(int level) {
    return POWERS[Math.max(0, Math.min(POWERS.length - 1, level - LOWEST_LEVEL))];
  }
}
