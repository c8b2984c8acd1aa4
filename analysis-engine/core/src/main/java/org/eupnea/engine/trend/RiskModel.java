package org.eupnea.engine.trend;

import java.util.List;

/**
 * A logistic model of an admission within the horizon, fitted to a clinic's own outcomes.
 *
 * @param weights one for each {@link Feature}
 * @param threshold the score that nine in ten uneventful nights stayed under
 */
public record RiskModel(List<Double> weights, double threshold) {
  public RiskModel {
    weights = List.copyOf(weights);
  }

  public boolean warns(EarlyWarning watch) {
    return watch.ready() && score(watch.deviations()) > threshold;
  }

  double score(double[] deviations) {
    double score = 0;
    for (int i = 0; i < deviations.length; i++) {
      score += weights.get(i) * deviations[i];
    }
    return score;
  }
}
