package org.eupnea.engine.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Learned weights, as named lists of numbers. A clinic's model holds the parts that it fitted, and
 * the built-in weights serve for the rest.
 */
public record Model(String name, Map<String, List<Double>> parts) {
  public static final Model BUILT_IN = new Model("built-in", Map.of());

  public Model {
    parts = Collections.unmodifiableMap(new LinkedHashMap<>(parts));
  }
}
