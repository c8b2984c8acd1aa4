package org.eupnea.engine.summary;

import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Method;
import org.eupnea.engine.settings.HypopneaRule;

/**
 * Where a reference scorer's figure lies on nine nights in ten. The error grows with the index, and
 * does not vanish at zero, so it is a factor on the index plus {@link #OFFSET_PER_HOUR}.
 * docs/accuracy.md gives the nights behind each factor.
 */
final class LikelyRange {
  private static final double OFFSET_PER_HOUR = 5;
  private static final double OXIMETER_FACTOR = 2.3;
  private static final double HEART_FACTOR = 2.0;

  private LikelyRange() {}

  static Index around(Index index, Method method) {
    return around(index, factor(method));
  }

  /** For an index that the oximeter or the heart carries. A combined one takes the wider error. */
  static Index aroundCarried(Index index, Method method, Sensor carrier) {
    double own = carrier == Sensor.SPO2 ? OXIMETER_FACTOR : HEART_FACTOR;
    return around(
        index,
        index.name().equals(Index.COMBINED) && method.source() != null
            ? Math.max(own, factor(method))
            : own);
  }

  /** It is never narrower than the chance of the count, which rules in a short night. */
  private static Index around(Index index, double factor) {
    double shifted = index.perHour() + OFFSET_PER_HOUR;
    return index.withLikelyRange(
        Math.min(index.low(), shifted / factor - OFFSET_PER_HOUR),
        Math.max(index.high(), shifted * factor - OFFSET_PER_HOUR));
  }

  private static double factor(Method method) {
    BreathingSource source = method.source();
    if (source == BreathingSource.NASAL_PRESSURE) {
      return method.hypopneaRule() == HypopneaRule.FLOW_ONLY ? 1.9 : 1.4;
    }
    // Simulated sound errs less than this, but real sound cannot beat the airflow that makes it.
    if (source == BreathingSource.SOUND || source == BreathingSource.CPAP_FLOW) {
      return 1.9;
    }
    return source != null && source.isMovement() ? 2.4 : 3.2;
  }
}
