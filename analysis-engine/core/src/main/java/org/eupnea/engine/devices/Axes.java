package org.eupnea.engine.devices;

import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;

/**
 * How a worn accelerometer's axes lie on the body. Nights are stored with z reading 1 g on the
 * back, and with the axis across the body reading 1 g on the left side.
 *
 * @param rows three numbers for each stored axis, which weigh the sensor's x, y and z
 */
public record Axes(double[] rows) {
  public static final Axes AS_REPORTED = new Axes(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});

  /** Screen outward and top edge to the chin. Its x then points to the patient's left. */
  public static final Axes PHONE_ON_CHEST = new Axes(new double[] {-1, 0, 0, 0, 1, 0, 0, 0, 1});

  /** Lights outward and logo to the chin. It reports where gravity pulls, so -1 g when face up. */
  static final Axes MICRO_BIT = new Axes(new double[] {1, 0, 0, 0, 1, 0, 0, 0, -1});

  public Axes {
    if (rows.length != 9) {
      throw new IllegalArgumentException("Axes are nine numbers");
    }
  }

  /** From what the sensor read on the back, and on the left side. The two must differ. */
  static Axes of(double[] onBack, double[] onLeft) {
    double[] out = unit(onBack);
    double[] left = unit(Series.minus(onLeft, Series.scaled(out, dot(onLeft, out))));
    double[] along =
        Series.of(
            3, i -> left[(i + 1) % 3] * out[(i + 2) % 3] - left[(i + 2) % 3] * out[(i + 1) % 3]);
    return new Axes(Series.of(9, i -> (i < 3 ? left : i < 6 ? along : out)[i % 3]));
  }

  /** Passes a sample on in the body's axes. */
  public void report(Readings readings, double deviceMs, double xG, double yG, double zG) {
    readings.acceleration(
        deviceMs,
        rows[0] * xG + rows[1] * yG + rows[2] * zG,
        rows[3] * xG + rows[4] * yG + rows[5] * zG,
        rows[6] * xG + rows[7] * yG + rows[8] * zG);
  }

  static double[] unit(double[] vector) {
    return Series.scaled(vector, Maths.ratio(1, Math.sqrt(dot(vector, vector))));
  }

  static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
