package org.eupnea.engine.hearing;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Spectrum;

/** Listens for two breathing rhythms at once: spectral lines that no one rate can explain. */
final class SecondSleeper {
  private static final int HZ = 2;
  private static final int BLOCK_SECONDS = 300;
  private static final double LOWEST_HZ = 0.13;
  private static final double HIGHEST_HZ = 0.75;

  /** A line has this share of the strongest one's power, and this many times its valleys'. */
  private static final double LEAST_SHARE = 0.1;

  private static final double LEAST_PROMINENCE = 4;
  private static final double VALLEY_HZ = 0.06;
  private static final double TOLERANCE_HZ = 0.035;
  private static final double LEAST_SHARE_OF_NIGHT = 0.3;

  private SecondSleeper() {}

  static boolean isHeard(Breathing breathing) {
    double[] loudness = Sampling.blockMeans(breathing.loudness(), Breathing.HZ / HZ);
    Spectrum.Welch welch = new Spectrum.Welch(256, HZ);
    int blocks = 0;
    int doubled = 0;
    for (int from = 0; from + BLOCK_SECONDS <= breathing.seconds(); from += BLOCK_SECONDS) {
      if (Masks.share(breathing.usable(), from, from + BLOCK_SECONDS) > 0.9) {
        blocks++;
        doubled +=
            areHarmonics(
                    lines(
                        welch.of(
                            Series.slice(loudness, from * HZ, (from + BLOCK_SECONDS) * HZ),
                            60 * HZ)))
                ? 0
                : 1;
      }
    }
    return doubled >= 2 && doubled >= LEAST_SHARE_OF_NIGHT * blocks;
  }

  private static List<Double> lines(Spectrum spectrum) {
    double[] power = spectrum.power();
    int from = spectrum.bin(LOWEST_HZ);
    int to = spectrum.bin(HIGHEST_HZ);
    int reach = spectrum.bin(VALLEY_HZ);
    double strongest = Series.max(power, from, to);
    List<Double> lines = new ArrayList<>();
    for (int k = from; k < to; k++) {
      double valley =
          Math.max(Series.min(power, k - reach, k), Series.min(power, k, k + reach + 1));
      if (Series.argMax(power, k - reach / 2, k + reach / 2 + 1) == k
          && power[k] > Math.max(LEAST_SHARE * strongest, LEAST_PROMINENCE * valley)) {
        lines.add(k * spectrum.binHz());
      }
    }
    return lines;
  }

  /** The rate itself may be too weak to show, since a breath makes two sounds. */
  private static boolean areHarmonics(List<Double> lines) {
    for (double line : lines) {
      for (double rate = line, divisor = 1; rate >= LOWEST_HZ; divisor++, rate = line / divisor) {
        boolean explained = true;
        for (double other : lines) {
          explained &=
              Math.abs(other - rate * Math.max(1, Maths.round(other / rate))) <= TOLERANCE_HZ;
        }
        if (explained) {
          return true;
        }
      }
    }
    return lines.isEmpty();
  }
}
