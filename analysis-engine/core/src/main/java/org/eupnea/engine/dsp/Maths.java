package org.eupnea.engine.dsp;

/**
 * Elementary functions from basic arithmetic alone. The JVM and each browser round their own
 * differently, and the engine must give the same bits in all of them.
 */
public final class Maths {
  public static final double PI = 3.141592653589793;

  private static final double LN2 = 0.6931471805599453;
  private static final double LN10 = 2.302585092994046;
  private static final double SQRT2 = 1.4142135623730951;

  private Maths() {}

  public static double sin(double radians) {
    double x = radians - 2 * PI * Math.floor(radians / (2 * PI) + 0.5);
    if (Math.abs(x) > PI / 2) {
      x = (x > 0 ? PI : -PI) - x;
    }
    double sum = 1;
    for (int n = 20; n >= 2; n -= 2) {
      sum = 1 - sum * x * x / (n * (n + 1));
    }
    return x * sum;
  }

  public static double cos(double radians) {
    return sin(radians + PI / 2);
  }

  public static double exp(double x) {
    if (Double.isNaN(x)) {
      return x;
    }
    double bounded = clamp(x, -700, 700);
    int twos = round(bounded / LN2);
    double rest = bounded - twos * LN2;
    double sum = 1;
    for (int n = 13; n >= 1; n--) {
      sum = 1 + sum * rest / n;
    }
    double factor = twos < 0 ? 0.5 : 2;
    for (int bits = Math.abs(twos); bits > 0; bits >>= 1) {
      if ((bits & 1) == 1) {
        sum *= factor;
      }
      factor *= factor;
    }
    return sum;
  }

  /** The natural logarithm. Its argument is held in 1e-300 to 1e300, so zero gives no infinity. */
  public static double log(double x) {
    double mantissa = clamp(x, 1e-300, 1e300);
    int twos = 0;
    for (; mantissa > 16; twos += 4) {
      mantissa *= 0.0625;
    }
    for (; mantissa < 0.0625; twos -= 4) {
      mantissa *= 16;
    }
    for (; mantissa > SQRT2; twos++) {
      mantissa *= 0.5;
    }
    for (; mantissa < SQRT2 / 2; twos--) {
      mantissa *= 2;
    }
    double z = (mantissa - 1) / (mantissa + 1);
    double w = z * z;
    double tail = 1.0 / 9 + w * (1.0 / 11 + w * (1.0 / 13 + w * (1.0 / 15 + w * (1.0 / 17))));
    return twos * LN2 + 2 * z * (1 + w * (1.0 / 3 + w * (0.2 + w * (1.0 / 7 + w * tail))));
  }

  /** For a base of zero or more. */
  public static double pow(double base, double exponent) {
    return base <= 0 ? 0 : exp(exponent * log(base));
  }

  public static double atan2(double y, double x) {
    if (x == 0 && y == 0) {
      return 0;
    }
    boolean steep = Math.abs(y) > Math.abs(x);
    double t = steep ? Math.abs(x / y) : Math.abs(y / x);
    // Halving the angle twice makes the series converge quickly.
    t /= 1 + Math.sqrt(1 + t * t);
    t /= 1 + Math.sqrt(1 + t * t);
    double sum = 0;
    for (int n = 19; n >= 1; n -= 2) {
      sum = 1.0 / n - sum * t * t;
    }
    double angle = steep ? PI / 2 - 4 * t * sum : 4 * t * sum;
    angle = x < 0 ? PI - angle : angle;
    return y < 0 ? -angle : angle;
  }

  public static double decibels(double power) {
    return log(power) * (10 / LN10);
  }

  public static double power(double decibels) {
    return exp(decibels * (LN10 / 10));
  }

  public static double logistic(double x) {
    return 1 / (1 + exp(-x));
  }

  /** The nearest integer, with halves rounded up and NaN taken as zero. */
  public static int round(double x) {
    return floor(x + 0.5);
  }

  /** Saturates, and takes NaN as zero, where a cast would differ in the browser. */
  public static int floor(double x) {
    return Double.isNaN(x) ? 0 : (int) Math.floor(clamp(x, -2e9, 2e9));
  }

  public static int ceil(double x) {
    return -floor(-x);
  }

  /** Rounds to this many decimals, for a figure that is reported. */
  public static double rounded(double x, int decimals) {
    double scale = 1;
    for (int i = 0; i < decimals; i++) {
      scale *= 10;
    }
    return Math.floor(x * scale + 0.5) / scale;
  }

  public static double clamp(double x, double low, double high) {
    return x < low ? low : x > high ? high : x;
  }

  /** The quotient, or zero where the denominator is not positive. */
  public static double ratio(double numerator, double denominator) {
    return denominator > 0 ? numerator / denominator : 0;
  }
}
