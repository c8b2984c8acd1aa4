package org.eupnea.engine.sound;

import org.eupnea.engine.dsp.Fft;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.recording.SoundFeature;

/** Measures the features of one window of 0.1 s. */
final class FrameAnalyser {
  static final int FFT_SIZE = 1024;
  static final double BIN_HZ = Resampler.HZ / (double) FFT_SIZE;
  static final int[] BAND_EDGES_HZ = {20, 100, 200, 400, 700, 1100, 1700, 2600, 4000};
  static final int BANDS = BAND_EDGES_HZ.length - 1;

  private static final int[] UPPER_EDGES_HZ = {4000, 5200, 6400, 7700};
  private static final int FEATURES = SoundFeature.values().length;
  private static final int WINDOW = 2 * Resampler.HOP;
  private static final int FIRST_LOUDNESS_BIN = bin(50);

  /** Turns a sum over bins into the signal's mean square. A Hann window passes 3/8 of it. */
  private static final double POWER_SCALE = 2 / (FFT_SIZE * WINDOW * 0.375);

  /** A Hann window spreads a line over this many bins. */
  private static final double LINE_BINS = 1.5 * FFT_SIZE / WINDOW;

  private static final double LOUD_RATIO = 3;
  private static final double FLOOR_RISE_PER_FRAME = 1.004;

  private final Fft fft = new Fft(FFT_SIZE);
  private final PitchFinder pitchFinder = new PitchFinder();
  private final FlutterFinder flutterFinder = new FlutterFinder();
  private final UpperSpectrum upper = new UpperSpectrum();
  private final double[] hann = Fft.hann(WINDOW);
  private final double[] windowed = new double[FFT_SIZE];
  private final double[] power = new double[FFT_SIZE / 2 + 1];
  private final double[] magnitude = new double[FFT_SIZE / 2 + 1];
  private final double[] lastShape = new double[bin(1000)];
  private double quietPower;

  short[] analyse(double[] window, double[] upperWindow) {
    short[] frame = new short[FEATURES];
    set(frame, SoundFeature.KURTOSIS, level(taper(window)));
    fft.power(windowed, power);
    measureLevels(frame);
    measureHiss(upperWindow, frame);
    set(frame, SoundFeature.RESONATOR_POWER, level(POWER_SCALE * power(250, 350)));
    double low = power(20, 1000);
    if (level(POWER_SCALE * low) > SoundFeature.LOWEST_LEVEL) {
      set(frame, SoundFeature.RESONATOR_FREQUENCY, Maths.round(2 * peakHz(200, 400)));
      set(frame, SoundFeature.ENTROPY, Maths.round(200 * entropy(low)));
      set(frame, SoundFeature.FLUX, Maths.round(100 * flux(low)));
      if (isLoud(low)) {
        describeVoice(window, frame);
      }
    }
    return frame;
  }

  /** In one pass, so that the sums are made while the processor waits for the square roots. */
  private void measureLevels(short[] frame) {
    double powers = 0;
    double magnitudes = 0;
    for (int band = 0, k = bin(BAND_EDGES_HZ[0]); band < BANDS; band++) {
      double bandPower = 0;
      for (int end = bin(BAND_EDGES_HZ[band + 1]); k < end; k++) {
        double binPower = power[k];
        double root = Math.sqrt(binPower);
        magnitude[k] = root;
        bandPower += binPower;
        if (k >= FIRST_LOUDNESS_BIN) {
          powers += binPower;
          magnitudes += root;
        }
      }
      frame[SoundFeature.BAND_20.ordinal() + band] = (short) level(POWER_SCALE * bandPower);
    }
    set(frame, SoundFeature.BAND_RMS, level(POWER_SCALE * powers));
    set(frame, SoundFeature.FFT_SUM, level(POWER_SCALE * magnitudes * magnitudes / power.length));
  }

  private void measureHiss(double[] upperWindow, short[] frame) {
    double total = 0;
    double strongest = 0;
    for (int k = bin(1100), end = bin(4000); k < end; k++) {
      double binPower = power[k];
      total += binPower;
      strongest = binPower > strongest ? binPower : strongest;
    }
    total *= POWER_SCALE;
    upper.measure(upperWindow);
    for (int band = 0; band + 1 < UPPER_EDGES_HZ.length; band++) {
      double bandPower = upper.power(UPPER_EDGES_HZ[band], UPPER_EDGES_HZ[band + 1]);
      frame[SoundFeature.BAND_4000.ordinal() + band] = (short) level(bandPower);
      total += bandPower;
    }
    if (level(total) > SoundFeature.LOWEST_LEVEL) {
      double line = Math.max(POWER_SCALE * LINE_BINS * strongest, upper.strongestLine());
      set(frame, SoundFeature.TONE, Math.min(100, Maths.round(100 * line / total)));
    }
  }

  private void describeVoice(double[] window, short[] frame) {
    if (pitchFinder.search(magnitude)) {
      set(frame, SoundFeature.PITCH, Maths.round(pitchFinder.hz()));
      set(frame, SoundFeature.HARMONICITY, Maths.round(100 * pitchFinder.harmonicity()));
    }
    flutterFinder.measure(window);
    set(frame, SoundFeature.FLUTTER, Maths.round(100 * flutterFinder.flutter()));
    set(frame, SoundFeature.GRAININESS, Maths.round(100 * flutterFinder.graininess()));
  }

  /** Centres and windows the samples, and returns their kurtosis. */
  private double taper(double[] window) {
    double mean = 0;
    for (int i = 0; i < WINDOW; i += 4) {
      mean += window[i] + window[i + 1] + window[i + 2] + window[i + 3];
    }
    mean /= WINDOW;
    double second = 0;
    double fourth = 0;
    for (int i = 0; i < WINDOW; i++) {
      double x = window[i] - mean;
      double square = x * x;
      windowed[i] = x * hann[i];
      second += square;
      fourth += square * square;
    }
    return second < 1e-3 ? 1 : WINDOW * fourth / (second * second);
  }

  /**
   * Loud means well above a floor that follows the quiet moments. It starts at zero and rises by a
   * third of a decibel a second, so a recording that opens with a snore is searched too.
   */
  private boolean isLoud(double lowPower) {
    quietPower =
        quietPower == 0
            ? lowPower / (4 * LOUD_RATIO)
            : Math.min(quietPower * FLOOR_RISE_PER_FRAME, 0.8 * quietPower + 0.2 * lowPower);
    return lowPower > LOUD_RATIO * quietPower;
  }

  /** A parabola through the strongest bin and its neighbours places the peak between bins. */
  private double peakHz(int lowHz, int highHz) {
    int peak = bin(lowHz);
    for (int k = peak + 1; k < bin(highHz); k++) {
      peak = power[k] > power[peak] ? k : peak;
    }
    double left = Maths.log(power[peak - 1]);
    double right = Maths.log(power[peak + 1]);
    double shift = Maths.ratio(right - left, 2 * (2 * Maths.log(power[peak]) - left - right));
    return (peak + Maths.clamp(shift, -0.5, 0.5)) * BIN_HZ;
  }

  /** Bins are taken in pairs, which is the window's true resolution and halves the logarithms. */
  private double entropy(double total) {
    double entropy = 0;
    int pairs = 0;
    for (int k = bin(20); k + 1 < lastShape.length; k += 2) {
      double share = (power[k] + power[k + 1]) / total;
      entropy -= share * Maths.log(share + 1e-9);
      pairs++;
    }
    return entropy / Maths.log(pairs);
  }

  private double flux(double total) {
    double scale = 1 / Math.sqrt(total);
    double likeness = 0;
    for (int k = bin(20); k < lastShape.length; k++) {
      double shape = magnitude[k] * scale;
      likeness += shape * lastShape[k];
      lastShape[k] = shape;
    }
    return 1 - likeness;
  }

  private double power(int lowHz, int highHz) {
    double sum = 0;
    for (int k = bin(lowHz), end = bin(highHz); k < end; k++) {
      sum += power[k];
    }
    return sum;
  }

  static int bin(int hz) {
    return (hz * FFT_SIZE + Resampler.HZ / 2) / Resampler.HZ;
  }

  private static int level(double power) {
    int steps = Maths.round(Maths.decibels(power + 1e-6) / SoundFeature.LEVEL_STEP_DB);
    return Math.max(SoundFeature.LOWEST_LEVEL, steps);
  }

  private static void set(short[] frame, SoundFeature feature, int value) {
    frame[feature.ordinal()] = (short) value;
  }
}
