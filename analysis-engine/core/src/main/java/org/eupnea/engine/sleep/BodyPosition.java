package org.eupnea.engine.sleep;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Accelerometer;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.result.Position;
import org.eupnea.engine.result.PositionSpan;
import org.jspecify.annotations.Nullable;

/** Reads the trunk's position from gravity. The sensor's z axis must point out of the chest. */
public final class BodyPosition {
  private static final int BLOCK_SECONDS = 10;

  private BodyPosition() {}

  /** Empty if the sensor reports no gravity. */
  public static List<PositionSpan> spans(Accelerometer sensor) {
    int seconds = sensor.recorded().length;
    double[][] gravity = new double[3][];
    for (int axis = 0; axis < 3; axis++) {
      gravity[axis] =
          Windows.percentile(
              Sampling.blockMeans(sensor.axes().get(axis), BLOCK_SECONDS * Breathing.HZ), 1, 50);
    }
    // Makers disagree on which of x and y runs along the body. In bed that one carries less weight.
    boolean xAlong =
        Series.percentile(Series.abs(gravity[0]), 90)
            <= Series.percentile(Series.abs(gravity[1]), 90);
    double[] along = gravity[xAlong ? 0 : 1];
    double[] across = gravity[xAlong ? 1 : 0];
    List<PositionSpan> spans = new ArrayList<>();
    Position held = null;
    int since = 0;
    for (int block = 0; block <= along.length; block++) {
      int at = Math.min(seconds, block * BLOCK_SECONDS);
      Position now =
          at < seconds && sensor.recorded()[at]
              ? position(along[block], across[block], gravity[2][block])
              : null;
      if (now != held) {
        if (held != null) {
          spans.add(new PositionSpan(held, since, at - since));
        }
        held = now;
        since = at;
      }
    }
    return spans;
  }

  private static @Nullable Position position(double along, double across, double out) {
    double g = Math.sqrt(along * along + across * across + out * out);
    if (g < 0.7 || g > 1.3) {
      return null;
    }
    if (Math.abs(along) > 0.75 * g) {
      return Position.UPRIGHT;
    }
    if (Math.abs(out) >= Math.abs(across)) {
      return out > 0 ? Position.SUPINE : Position.PRONE;
    }
    return across > 0 ? Position.LEFT : Position.RIGHT;
  }
}
