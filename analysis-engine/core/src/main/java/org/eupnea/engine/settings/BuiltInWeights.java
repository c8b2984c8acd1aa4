package org.eupnea.engine.settings;

/** Written by {@code eupnea train --java}. docs/accuracy.md gives the command. */
final class BuiltInWeights {
  private BuiltInWeights() {}

  static double[] of(Learned part) {
    return switch (part) {
      case EVENTS -> new double[] {-7, 8, 1.4};
      case EVENTS_WITH_OXIMETER -> new double[] {-4, 8, 1.4, 0};
      case SNORES ->
          new double[] {-3.7, -0.85, 16, 6.3, 6.6, -1.7, -0.26, 1, 0.57, 0.48, 0, 0, 0, 0};
      case WAKE -> new double[] {-4.68, 0.88, 1.82, 2.37, 5.08};
      case WAKE_THRESHOLDS -> new double[] {1.7, 94};
      case STAGES -> new double[] {0};
      case PUBLISHED_STAGES -> new double[] {0};
      case WAVELET_STAGES -> new double[] {0};
    };
  }
}
