package org.eupnea.engine.sleep;

import java.util.Arrays;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Wavelet;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;

/** Stages from the wavelet features of the cleanest stretch around each epoch, as published. */
final class WaveletStager implements Stager {
  private static final int HZ = Breathing.HZ;
  private static final int EPOCH = Stage.EPOCH_SECONDS * HZ;
  private static final int FEATURES = 6;

  /** At 10 Hz the second detail covers 1.25-2.5 Hz, just above the breathing band. */
  private static final int DEPTH = 2;

  /** A detail this many times the window's RMS is a movement. */
  private static final double OUTLIER = 1.5;

  private final SleepClues clues;
  private final Breathing breathing;

  WaveletStager(SleepClues clues, Breathing breathing) {
    this.clues = clues;
    this.breathing = breathing;
  }

  @Override
  public Learned part() {
    return Learned.WAVELET_STAGES;
  }

  @Override
  public double[][] features() {
    double[][] columns = new double[FEATURES][clues.epochs()];
    for (int epoch = 0; epoch < clues.epochs(); epoch++) {
      double[] window = Series.around(breathing.signal(), epoch * EPOCH + EPOCH / 2, 3 * EPOCH);
      double[] features = features(Arrays.copyOf(window, window.length >> DEPTH << DEPTH));
      for (int column = 0; column < FEATURES; column++) {
        columns[column][epoch] = features[column];
      }
    }
    return Stager.centred(Arrays.asList(columns));
  }

  /** All NaN where no 30 s are clean. */
  static double[] features(double[] window) {
    Wavelet wavelet = Wavelet.of(window, DEPTH);
    double[] detail = wavelet.details().get(DEPTH - 1);
    Run clean = longestClean(detail, OUTLIER * Series.deviation(window));
    if (clean.length() << DEPTH <= EPOCH) {
      return Series.filled(FEATURES, Double.NaN);
    }
    // Donoho's universal threshold, from the noise in the finest detail.
    double noise = Series.median(Series.abs(wavelet.details().get(0))) / 0.6745;
    double[] denoised =
        Series.slice(
            wavelet.shrunk(noise * Math.sqrt(2 * Maths.log(window.length))).signal(),
            clean.from() << DEPTH,
            clean.to() << DEPTH);
    double level = Series.mean(denoised) + 0.3 * Series.deviation(denoised);
    List<Run> tops = Masks.runs(Masks.of(denoised.length, i -> denoised[i] > level), true);
    tops.removeIf(top -> top.length() < HZ / 2 || top.from() == 0);
    int breaths = Math.max(0, tops.size() - 1);
    double[] intervals = Series.of(breaths, i -> tops.get(i + 1).from() - tops.get(i).from());
    double[] sizes =
        Series.of(
            breaths,
            i ->
                Series.max(denoised, tops.get(i).from(), tops.get(i).to())
                    - Series.min(denoised, tops.get(i).to(), tops.get(i + 1).from()));
    return new double[] {
      Maths.log(Series.moment(Series.slice(detail, clean.from(), clean.to()), 2) + 1e-6),
      Maths.log(
          Series.moment(Series.slice(wavelet.approximation(), clean.from(), clean.to()), 2) + 1e-6),
      Maths.log(Series.mean(intervals)),
      Maths.log(Series.spread(intervals) + 0.01),
      Maths.log(Series.mean(sizes)),
      Maths.log(Series.spread(sizes) + 0.01)
    };
  }

  private static Run longestClean(double[] detail, double limit) {
    boolean[] clean = Masks.of(detail.length, i -> Math.abs(detail[i]) <= limit);
    Masks.flipShort(clean, true, 2);
    Masks.flipShort(clean, false, 2);
    Run longest = new Run(0, 0);
    for (Run run : Masks.runs(clean, true)) {
      longest = run.length() > longest.length() ? run : longest;
    }
    return longest;
  }

  @Override
  public Stage[] stages(Stage[] known) {
    double[][] features = features();
    double[] weights = clues.settings().model().weights(part());
    Stage[] stages = new Stage[known.length];
    for (int e = 0; e < stages.length; e++) {
      double[] scores = Stager.scores(weights, features[e], known[e]);
      boolean restless = Double.isNaN(features[e][0]) && known[e] == Stage.UNKNOWN;
      stages[e] =
          restless ? Stage.WAKE : StageSequence.ROWS.get(Series.argMax(scores, 0, scores.length));
    }
    return stages;
  }
}
