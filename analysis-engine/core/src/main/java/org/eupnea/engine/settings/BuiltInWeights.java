package org.eupnea.engine.settings;

/** Written by {@code eupnea train --java}. docs/accuracy.md gives the commands. */
final class BuiltInWeights {
  private BuiltInWeights() {}

  static double[] of(Learned part) {
    return switch (part) {
      case EVENTS -> new double[] {-9.514, 5.426, 2.058, 2.092, 2.787, 8.549, 0.685};
      case EVENTS_WITH_OXIMETER -> new double[] {-4.649, 5.496, 0.262, 0.559};
      case SNORES ->
          new double[] {-4.469, 10.158, 1.397, 5.153, 6.254, 3.166, -1.392, -1.671, -0.226};
      case WAKE -> new double[] {-4.834, 0.882, 2.14, 2.554, 5.457};
      case WAKE_THRESHOLDS -> new double[] {1.7, 94.0, 0.0};
      case STAGES ->
          new double[] {
            -6.103, -0.777, 0.056, 0.742, 0.464, 16.138, 13.926, -5.407, -0.493, 0.4, -0.73, 0.301,
            12.936, 14.696, -6.593, -1.015, 1.584, -0.625, 0.506, 12.452, 13.065, -7.276, 0.005,
            -0.145, 2.275, -0.525, 12.505, 15.781
          };
      case PUBLISHED_STAGES ->
          new double[] {
            -1.367, 3.726, -6.183, 0.284, 0.479, 0.388, -0.181, -1.086, -0.114, -0.492, 0.225,
            -0.204, 1.147, 0.145, -3.153, -3.306, -7.402, 0.871, -1.16, 3.569, -0.607, -2.276,
            3.748, 0.787, 0.026, 1.008, 0.618, 0.09
          };
      case WAVELET_STAGES ->
          new double[] {
            -1.256, -0.023, 0.272, 0.073, 0.09, 0.217, 0.102, -1.161, 0.153, -0.225, 2.722, -0.126,
            0.038, -0.154, -2.586, 0.12, -0.406, 2.872, -0.8, -0.473, -1.623, -2.007, 0.199, -0.113,
            1.583, 0.578, 0.067, 0.073
          };
    };
  }
}
