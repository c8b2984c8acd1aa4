package org.eupnea.engine.trend;

import org.eupnea.engine.dsp.Maths;

/** One figure behind an alert: what it is now, and what it is held against. */
public record Evidence(String name, double value, double reference) {
  static Evidence of(String name, double value, double reference) {
    return new Evidence(name, Maths.rounded(value, 1), Maths.rounded(reference, 1));
  }
}
