package org.eupnea.engine.sleep;

import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;

/**
 * Stages from movement and a pulse. Deep sleep comes early, after a long stillness and with a
 * steady pulse. REM comes late, with a pulse that is higher and wanders.
 *
 * @param activity as {@link DefaultWake} measures it
 */
record PulseStager(SleepClues clues, double[] activity) implements Stager {
  private static final int HOUR_EPOCHS = 120;
  private static final int UNREST_EPOCHS = 12;

  @Override
  public Learned part() {
    return Learned.PULSE_STAGES;
  }

  @Override
  public double[][] features() {
    double[] rate = clues.logPulse();
    double[] above = Series.minus(Windows.mean(rate, 1), Windows.percentile(rate, HOUR_EPOCHS, 50));
    double[] unrest = unrest(rate);
    double usualUnrest = Series.median(unrest);
    double[][] features = new double[clues.epochs()][];
    int still = 0;
    for (int e = 0; e < features.length; e++) {
      still = activity[e] > 1 ? 0 : still + 1;
      double hours = e / (double) HOUR_EPOCHS;
      features[e] =
          new double[] {
            Maths.log(1 + 2 * activity[e]),
            Maths.log(1 + still / 10.0),
            Maths.clamp(10 * above[e], -2, 2),
            unrest[e] - usualUnrest,
            Maths.exp(-3 * hours),
            Math.min(1, hours / 8)
          };
    }
    return features;
  }

  /**
   * How much the rate's logarithm usually changes from one epoch to the next, itself as a
   * logarithm.
   */
  static double[] unrest(double[] logRate) {
    double[] change =
        Windows.percentile(
            Series.of(
                logRate.length, e -> e == 0 ? Double.NaN : Math.abs(logRate[e] - logRate[e - 1])),
            UNREST_EPOCHS,
            50);
    return Series.of(change.length, e -> Maths.log(change[e] + 0.003));
  }

  @Override
  public Stage[] stages(Stage[] known) {
    return StageSequence.likeliest(this, clues.settings().model(), known);
  }
}
