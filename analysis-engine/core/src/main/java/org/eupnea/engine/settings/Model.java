package org.eupnea.engine.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;

/**
 * Learned weights, as lists of numbers under the wire names of {@link Learned}. A clinic's model
 * holds the parts that it fitted, and the built-in weights serve for the rest.
 */
public record Model(String name, Map<String, List<Double>> parts) {
  public static final Model BUILT_IN = new Model("built-in", Map.of());

  /** A model of release 0.2.0 has these. The later features then weigh nothing. */
  private static final int EARLIER_SNORE_WEIGHTS = 9;

  public Model {
    parts = Collections.unmodifiableMap(new LinkedHashMap<>(parts));
    for (Learned part : Learned.values()) {
      List<Double> weights = parts.get(part.wireName());
      if (weights != null && !fits(part, weights)) {
        throw new IllegalArgumentException(
            "The model's weights for "
                + part.wireName()
                + " do not fit this engine. Train it again.");
      }
    }
  }

  private static boolean fits(Learned part, List<Double> weights) {
    for (double weight : weights) {
      if (!Double.isFinite(weight)) {
        return false;
      }
    }
    return weights.size() == BuiltInWeights.of(part).length
        || (part == Learned.SNORES && weights.size() == EARLIER_SNORE_WEIGHTS);
  }

  public double[] weights(Learned part) {
    List<Double> own = parts.get(part.wireName());
    return own == null
        ? BuiltInWeights.of(part)
        : Series.of(BuiltInWeights.of(part).length, i -> i < own.size() ? own.get(i) : 0);
  }

  /** The first weight of a row, plus each feature times its own. An unknown feature counts as 0. */
  public static double score(double[] weights, int row, double[] features) {
    int at = row * (features.length + 1);
    double sum = weights[at];
    for (int i = 0; i < features.length; i++) {
      sum += Double.isNaN(features[i]) ? 0 : weights[at + 1 + i] * features[i];
    }
    return sum;
  }

  public double probability(Learned part, double[] features) {
    return Maths.logistic(score(weights(part), 0, features));
  }
}
