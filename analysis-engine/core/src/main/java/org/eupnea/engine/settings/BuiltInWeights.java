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
            -6.067, -0.807, -0.132, 0.497, 0.426, 16.186, 13.793, -5.368, -0.237, 1.506, -1.15,
            0.33, 12.927, 14.564, -5.874, -0.59, 4.735, -1.982, 0.542, 12.463, 12.627, -7.353,
            -1.02, -2.218, 2.289, -0.54, 12.559, 15.728
          };
      case PUBLISHED_STAGES ->
          new double[] {
            -1.355, 3.397, -6.27, -0.029, 0.429, 0.642, -0.195, -1.086, -0.103, -0.526, 0.232,
            -0.188, 1.272, 0.142, -3.07, -2.897, -6.696, 1.51, -1.034, 3.204, -0.581, -2.233, 3.33,
            0.266, -0.457, 0.928, 1.151, 0.07
          };
      case WAVELET_STAGES ->
          new double[] {
            -1.256, -0.023, 0.274, 0.071, 0.09, 0.212, 0.102, -1.16, 0.156, -0.217, 2.705, -0.125,
            0.007, -0.156, -2.587, 0.122, -0.402, 2.86, -0.799, -0.492, -1.625, -2.006, 0.202,
            -0.107, 1.57, 0.578, 0.043, 0.071
          };
    };
  }
}
