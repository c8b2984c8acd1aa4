package org.eupnea.engine.sleep;

import java.util.List;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Model;

/** Finds the likeliest sequence of stages, by Viterbi's method. */
final class StageSequence {
  /** The rows of a stager's weights. TeaVM can leave a constant of an interface unset. */
  static final List<Stage> ROWS = List.of(Stage.WAKE, Stage.LIGHT, Stage.DEEP, Stage.REM);

  /** What a change of stage costs, in natural logarithms of its likelihood. */
  private static final double CHANGE_COST = 3;

  private StageSequence() {}

  static Stage[] likeliest(Stager stager, Model model, Stage[] known) {
    double[] weights = model.weights(stager.part());
    double[][] features = stager.features();
    int[][] cameFrom = new int[known.length][ROWS.size()];
    double[] best = new double[ROWS.size()];
    for (int e = 0; e < known.length; e++) {
      double[] next = Stager.scores(weights, features[e], known[e]);
      for (int to = 0; to < next.length; to++) {
        double[] ways = best.clone();
        for (int from = 0; from < ways.length; from++) {
          // Sleep begins light.
          ways[from] -= from == to ? 0 : from == 0 && to > 1 ? 3 * CHANGE_COST : CHANGE_COST;
        }
        cameFrom[e][to] = Math.max(0, Series.argMax(ways, 0, ways.length));
        next[to] += ways[cameFrom[e][to]];
      }
      best = next;
    }
    Stage[] stages = new Stage[known.length];
    int row = Math.max(0, Series.argMax(best, 0, best.length));
    for (int e = stages.length - 1; e >= 0; e--) {
      stages[e] = ROWS.get(row);
      row = cameFrom[e][row];
    }
    return stages;
  }
}
