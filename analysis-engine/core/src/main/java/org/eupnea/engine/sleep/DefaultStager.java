package org.eupnea.engine.sleep;

import java.util.Arrays;
import java.util.List;
import org.eupnea.engine.breathing.Breath;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;

/**
 * A discriminant of a few features, each measured against the same night, and then the likeliest
 * sequence of stages. Few, because a handful of scored nights cannot fit more.
 */
final class DefaultStager implements Stager {
  private static final int EPOCH = Stage.EPOCH_SECONDS;
  private static final int NEAR_EPOCHS = 4;
  private static final int FAR_EPOCHS = 12;

  private final SleepClues clues;
  private final Breathing breathing;

  DefaultStager(SleepClues clues, Breathing breathing) {
    this.clues = clues;
    this.breathing = breathing;
  }

  @Override
  public Learned part() {
    return Learned.STAGES;
  }

  @Override
  public double[][] features() {
    double[][] relative =
        Stager.centred(
            List.of(
                ranked(Windows.mean(irregularity(), NEAR_EPOCHS)),
                ranked(Windows.mean(breathing.rhythm().clarity(), FAR_EPOCHS)),
                logOfMean(Sampling.blockMeans(clues.pulse(), EPOCH), NEAR_EPOCHS)));
    double[] movement =
        Windows.mean(clues.countEachEpoch(clues.withoutJerks(clues.moving())), NEAR_EPOCHS);
    double[][] features = new double[clues.epochs()][];
    for (int e = 0; e < features.length; e++) {
      double hours = e * EPOCH / 3600.0;
      features[e] =
          new double[] {
            relative[e][0],
            relative[e][1],
            Maths.clamp(10 * relative[e][2], -2, 2),
            Maths.log(1 + 10 * movement[e]),
            Maths.exp(-hours),
            Math.min(1, hours / 8)
          };
    }
    return features;
  }

  /** How much each breath differs from the last in length and size, away from events. */
  private double[] irregularity() {
    List<Breath> breaths = clues.breaths();
    boolean[] disturbed = clues.disturbed();
    double[] change =
        clues.eachSecond(
            i ->
                i == 0
                    ? Double.NaN
                    : (change(clues.intervalSeconds(i), clues.intervalSeconds(i - 1))
                            + change(breaths.get(i).size(), breaths.get(i - 1).size()))
                        / 2);
    return Sampling.blockMeans(
        Masks.keep(change, Masks.of(change.length, s -> !disturbed[s])), EPOCH);
  }

  private static double change(double now, double before) {
    return Math.min(0.7, Math.abs(Maths.log(now / before)));
  }

  private static double[] logOfMean(double[] values, int reach) {
    double[] mean = Windows.mean(values, reach);
    return Series.of(mean.length, e -> Maths.log(mean[e] + 0.01));
  }

  /** Each value's rank in the night, from 0 to 1, since each kind of sensor has its own scale. */
  private static double[] ranked(double[] values) {
    double[] sorted = Series.known(values);
    Arrays.sort(sorted);
    return Series.of(
        values.length,
        e ->
            Double.isNaN(values[e])
                ? values[e]
                : Windows.place(sorted, sorted.length, values[e]) / (double) sorted.length);
  }

  @Override
  public Stage[] stages(Stage[] known) {
    return StageSequence.likeliest(this, clues.settings().model(), known);
  }
}
