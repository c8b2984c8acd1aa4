package org.eupnea.engine.settings;

/** Written by {@code eupnea train --java}. docs/accuracy.md gives the commands. */
final class BuiltInWeights {
  private BuiltInWeights() {}

  static double[] of(Learned part) {
    return switch (part) {
      case EVENTS -> new double[] {-10.576, 1.971, 2.012, 1.942, 2.412, 3.631, 1.35, 0.392};
      case EVENTS_WITH_OXIMETER -> new double[] {-4.652, 5.485, 0.265, 0.563};
      case SNORES ->
          new double[] {-4.469, 10.158, 1.397, 5.153, 6.254, 3.166, -1.392, -1.671, -0.226};
      case WAKE -> new double[] {-4.834, 0.882, 2.14, 2.554, 5.457};
      case WAKE_THRESHOLDS -> new double[] {1.7, 94.0, 0.0};
      case STAGES ->
          new double[] {
            -6.072, -0.919, -0.23, 0.488, 0.435, 16.186, 13.799, -5.363, -0.399, 1.413, -1.094,
            0.306, 12.933, 14.579, -5.902, -0.732, 4.768, -1.962, 0.549, 12.447, 12.645, -7.359,
            -0.983, -2.266, 2.283, -0.548, 12.561, 15.734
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
