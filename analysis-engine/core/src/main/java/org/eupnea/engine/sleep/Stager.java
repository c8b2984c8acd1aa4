package org.eupnea.engine.sleep;

import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;
import org.eupnea.engine.settings.Model;
import org.eupnea.engine.settings.SleepRule;

/** A way to find sleep stages in breathing or in the heart. */
interface Stager {

  Learned part();

  /** What the discriminant judges each epoch by. A feature that cannot be measured is NaN. */
  double[][] features();

  /**
   * One of {@link StageSequence#ROWS} for each epoch.
   *
   * @param known wake or sleep where another sensor has settled that, and unknown elsewhere
   */
  Stage[] stages(Stage[] known);

  static Stager of(SleepClues clues, Breathing breathing, SleepRule rule) {
    return switch (rule) {
      case DEFAULT -> new DefaultStager(clues, breathing);
      case PUBLISHED -> new PublishedStager(clues, breathing);
      case WAVELET -> new WaveletStager(clues, breathing);
    };
  }

  /** Each row's score, with the rows that cannot be far below the rest. */
  static double[] scores(double[] weights, double[] features, Stage known) {
    return Series.of(
        StageSequence.ROWS.size(),
        row ->
            Model.score(weights, row, features)
                - (known == Stage.UNKNOWN || (known == Stage.WAKE) == (row == 0) ? 0 : 1e6));
  }

  /** Each column less its median over the night, as rows for each epoch. */
  static double[][] centred(List<double[]> columns) {
    double[] medians = Series.of(columns, Series::median);
    double[][] rows = new double[columns.get(0).length][columns.size()];
    for (int epoch = 0; epoch < rows.length; epoch++) {
      for (int column = 0; column < medians.length; column++) {
        rows[epoch][column] = columns.get(column)[epoch] - medians[column];
      }
    }
    return rows;
  }
}
