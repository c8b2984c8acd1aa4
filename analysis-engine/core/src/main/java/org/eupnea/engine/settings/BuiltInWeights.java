package org.eupnea.engine.settings;

/** Written by {@code eupnea train --java}. docs/accuracy.md gives the commands. */
final class BuiltInWeights {
  private BuiltInWeights() {}

  static double[] of(Learned part) {
    return switch (part) {
      case EVENTS -> new double[] {-10.607, 2.051, 1.997, 2.065, 2.335, 3.522, 1.333, 0.398};
      case EVENTS_WITH_OXIMETER -> new double[] {-5.362, 6.356, 0.169, 0.633};
      case SNORES ->
          new double[] {-4.469, 10.158, 1.397, 5.153, 6.254, 3.166, -1.392, -1.671, -0.226};
      case WAKE -> new double[] {-4.834, 0.882, 2.14, 2.554, 5.457};
      case WAKE_THRESHOLDS -> new double[] {1.7, 94.0, 0.0};
      case STAGES ->
          new double[] {
            -6.072, -0.903, -0.188, 0.492, 0.435, 16.188, 13.801, -5.362, -0.381, 1.414, -1.096,
            0.306, 12.938, 14.578, -5.878, -0.767, 4.631, -1.971, 0.547, 12.464, 12.637, -7.353,
            -0.952, -2.185, 2.287, -0.547, 12.558, 15.736
          };
      case PUBLISHED_STAGES ->
          new double[] {
            -1.355, 3.39, -6.263, -0.029, 0.428, 0.643, -0.195, -1.086, -0.103, -0.527, 0.232,
            -0.188, 1.272, 0.142, -3.07, -2.894, -6.699, 1.51, -1.034, 3.204, -0.581, -2.233, 3.328,
            0.268, -0.457, 0.928, 1.151, 0.07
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
