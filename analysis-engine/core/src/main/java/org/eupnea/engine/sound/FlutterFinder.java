package org.eupnea.engine.sound;

/**
 * Measures how a sound pulses. In a snore the soft palate chops the air 25 to 250 times a second,
 * so the hiss comes in even bursts, even where the spectrum shows no clear harmonics.
 */
final class FlutterFinder {
  private static final int SAMPLES_PER_MILLISECOND = Resampler.HZ / 1000;
  private static final int MILLISECONDS = 100;
  private static final int SHORTEST_LAG = 4;
  private static final int LONGEST_LAG = 40;

  private final double[] envelope = new double[MILLISECONDS];
  private double flutter;
  private double graininess;

  void measure(double[] window) {
    followHiss(window);
    double power = correlation(0);
    flutter = 0;
    graininess = 0;
    double lowest = 1;
    for (int lag = 1; lag <= LONGEST_LAG && power > 1e-6; lag++) {
      double likeness = correlation(lag) / power;
      lowest = Math.min(lowest, likeness);
      if (lag == 1) {
        graininess = likeness;
      } else if (lag >= SHORTEST_LAG) {
        flutter = Math.max(flutter, likeness - lowest);
      }
    }
  }

  /** The size of the sample-to-sample changes in each millisecond, less its trend. */
  private void followHiss(double[] window) {
    double centre = (MILLISECONDS - 1) / 2.0;
    double mean = 0;
    double slope = 0;
    double last = window[0];
    for (int at = 0, i = 0; at < MILLISECONDS; at++) {
      double sum = 0;
      for (int n = 0; n < SAMPLES_PER_MILLISECOND; n++, i++) {
        sum += Math.abs(window[i] - last);
        last = window[i];
      }
      envelope[at] = sum;
      mean += sum;
      slope += sum * (at - centre);
    }
    mean /= MILLISECONDS;
    slope /= MILLISECONDS * (MILLISECONDS * MILLISECONDS - 1) / 12.0;
    for (int at = 0; at < MILLISECONDS; at++) {
      envelope[at] -= mean + slope * (at - centre);
    }
  }

  private double correlation(int lag) {
    double even = 0;
    double odd = 0;
    int i = lag;
    for (; i + 1 < MILLISECONDS; i += 2) {
      even += envelope[i] * envelope[i - lag];
      odd += envelope[i + 1] * envelope[i + 1 - lag];
    }
    return even + odd + (i < MILLISECONDS ? envelope[i] * envelope[i - lag] : 0);
  }

  double flutter() {
    return flutter;
  }

  double graininess() {
    return graininess;
  }
}
