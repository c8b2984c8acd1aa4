package org.eupnea.engine.sleep;

import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.heart.HeartBand;
import org.eupnea.engine.heart.Heartbeats;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;

/**
 * Stages from beat-to-beat intervals. The heart is slow and follows each breath evenly in deep
 * sleep, drifts in REM, and is fast in wake.
 */
record HeartStager(SleepClues clues, Heartbeats heart) implements Stager {
  private static final int REACH_EPOCHS = 6;

  @Override
  public Learned part() {
    return Learned.HEART_STAGES;
  }

  @Override
  public double[][] features() {
    double[] rate = Series.scaled(heart.eachEpoch(heart.logInterval()), -1);
    double[] drift = power(HeartBand.DRIFT);
    double[] apnea = power(HeartBand.APNEA);
    double[] evenness = Windows.mean(evenness(), REACH_EPOCHS);
    double[][] relative =
        Stager.centred(
            List.of(
                Windows.mean(rate, 1), drift, power(HeartBand.AROUSAL), PulseStager.unrest(rate)));
    double[][] features = new double[clues.epochs()][];
    for (int e = 0; e < features.length; e++) {
      features[e] =
          new double[] {
            Maths.clamp(10 * relative[e][0], -2, 2),
            relative[e][1],
            relative[e][2],
            relative[e][3],
            drift[e] - apnea[e],
            evenness[e]
          };
    }
    return features;
  }

  private double[] power(HeartBand band) {
    return Windows.mean(heart.logPower(band.of(heart.logInterval()), 0), REACH_EPOCHS);
  }

  /** How alike breathing's mark on the interval is one breath later, at 10 to 24 a minute. */
  private double[] evenness() {
    double[] wave = HeartBand.BREATHING.of(heart.logInterval());
    int reach = Stage.EPOCH_SECONDS * Heartbeats.HZ;
    double[] size = Windows.rms(wave, reach);
    double[] best = new double[wave.length];
    for (int samples = 5; samples <= 12; samples++) {
      int lag = samples;
      double[] shared =
          Windows.mean(Series.of(wave.length, i -> i < lag ? 0 : wave[i] * wave[i - lag]), reach);
      for (int i = 0; i < best.length; i++) {
        best[i] = Maths.clamp(Maths.ratio(shared[i], size[i] * size[i]), best[i], 1);
      }
    }
    return heart.eachEpoch(best);
  }

  @Override
  public Stage[] stages(Stage[] known) {
    return StageSequence.likeliest(this, clues.settings().model(), known);
  }
}
