package org.eupnea.engine.sleep;

import java.util.Arrays;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Entropy;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Spectrum;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;

/** Wake by movement, deep sleep by a steady rate and REM by an erratic one, as published. */
final class PublishedStager implements Stager {
  private static final int EPOCH = Stage.EPOCH_SECONDS;
  private static final int WINDOW_SECONDS = 300;
  private static final double WAKE_MOVEMENT_SECONDS = 20;
  private static final double STEADY_PER_MINUTE = 0.5;
  private static final double STEADY_IF_WEAK_PER_MINUTE = 1.5;
  private static final int SHORTEST_DEEP_EPOCHS = 5;

  private final SleepClues clues;
  private final boolean weak;

  /** For each second, and NaN during movement. */
  private final double[] rate;

  PublishedStager(SleepClues clues, Breathing breathing) {
    this.clues = clues;
    weak = breathing.noise() > 0.05;
    rate = clues.eachSecond(i -> 60 / clues.intervalSeconds(i));
  }

  @Override
  public Learned part() {
    return Learned.PUBLISHED_STAGES;
  }

  @Override
  public double[][] features() {
    double[] rates = Sampling.bridged(rate);
    double[] sizes =
        Sampling.bridged(clues.eachSecond(i -> Maths.log(clues.breaths().get(i).size())));
    Spectrum.Welch welch = new Spectrum.Welch(128, 1);
    double[][] columns = new double[6][clues.epochs()];
    for (int epoch = 0; epoch < clues.epochs(); epoch++) {
      double[] window = Series.around(rates, epoch * EPOCH + EPOCH / 2, WINDOW_SECONDS);
      Spectrum spectrum = welch.of(window, 128);
      columns[0][epoch] = Entropy.approximate(window, 2, 0.2);
      columns[1][epoch] = Entropy.approximate(window, 3, 0.2);
      columns[2][epoch] = slope(spectrum.power());
      columns[3][epoch] = Maths.log(spectrum.sum(0, 0.1) + 1e-3);
      columns[4][epoch] = Maths.ratio(spectrum.sum(0.1, 0.5), spectrum.sum(0, 0.5));
      columns[5][epoch] =
          Maths.log(
              welch
                      .of(Series.around(sizes, epoch * EPOCH + EPOCH / 2, WINDOW_SECONDS), 128)
                      .sum(0, 0.1)
                  + 1e-5);
    }
    return Stager.centred(Arrays.asList(columns));
  }

  /** Of log power against log frequency. */
  private static double slope(double[] power) {
    double[] x = Series.of(power.length - 1, k -> Maths.log(k + 1.0));
    double[] y = Series.of(power.length - 1, k -> Maths.log(power[k + 1] + 1e-9));
    return Series.correlation(x, y) * Series.deviation(y) / Series.deviation(x);
  }

  @Override
  public Stage[] stages(Stage[] known) {
    double[] movement = clues.countEachEpoch(clues.moving());
    boolean[] awake =
        Masks.of(
            known.length,
            e ->
                known[e] == Stage.UNKNOWN
                    ? movement[e] + neighbours(movement, e) / 2 > WAKE_MOVEMENT_SECONDS
                    : known[e] == Stage.WAKE);
    boolean[] deep = deep(awake);
    double[][] features = features();
    double[] weights = clues.settings().model().weights(part());
    Stage[] stages = new Stage[known.length];
    for (int e = 0; e < stages.length; e++) {
      double[] scores = Stager.scores(weights, features[e], Stage.SLEEP);
      boolean rem = StageSequence.ROWS.get(Series.argMax(scores, 0, scores.length)) == Stage.REM;
      stages[e] = awake[e] ? Stage.WAKE : deep[e] ? Stage.DEEP : rem ? Stage.REM : Stage.LIGHT;
    }
    return stages;
  }

  private static double neighbours(double[] movement, int epoch) {
    return (epoch > 0 ? movement[epoch - 1] : 0)
        + (epoch + 1 < movement.length ? movement[epoch + 1] : 0);
  }

  /** The threshold moves until deep sleep is 5 to 40 % of sleep. */
  private boolean[] deep(boolean[] awake) {
    double[] rates = Sampling.blockMeans(rate, EPOCH);
    double threshold = weak ? STEADY_IF_WEAK_PER_MINUTE : STEADY_PER_MINUTE;
    boolean[] deep = steady(rates, awake, threshold);
    for (int round = 0; round < 8; round++) {
      double share = Maths.ratio(Masks.count(deep), awake.length - Masks.count(awake));
      if (share >= 0.05 && share <= 0.4) {
        break;
      }
      threshold *= share < 0.05 ? 1.25 : 0.8;
      deep = steady(rates, awake, threshold);
    }
    return deep;
  }

  /** Deep while the range of the rates since the last light epoch stays under the threshold. */
  static boolean[] steady(double[] rates, boolean[] awake, double threshold) {
    boolean[] deep = new boolean[rates.length];
    int light = 0;
    for (int e = 1; e < rates.length; e++) {
      deep[e] =
          !awake[e]
              && !Double.isNaN(rates[e])
              && Series.max(rates, light, e + 1) - Series.min(rates, light, e + 1) < threshold;
      light = deep[e] ? light : e;
    }
    Masks.flipShort(deep, true, SHORTEST_DEEP_EPOCHS);
    return deep;
  }
}
