package org.eupnea.engine.devices;

import org.eupnea.engine.dsp.Series;
import org.jspecify.annotations.Nullable;

/** Learns a sensor's axes while the patient lies still on the back, and then on one side. */
public final class Calibration {
  /** Long enough to have put the phone down, or the hand. */
  private static final int STILL_MS = 4000;

  private static final double STILL_G = 0.15;

  /** The cosine of 50 degrees. Few people lie at a full right angle. */
  private static final double MOST_ALIKE = 0.64;

  private final boolean leftSide;
  private double[] held = new double[3];
  private int heldSinceMs;
  private double @Nullable [] onBack;
  private @Nullable Axes axes;

  public Calibration(boolean leftSide) {
    this.leftSide = leftSide;
  }

  /** Takes a sample as the sensor reported it. */
  public void add(int nightMs, double xG, double yG, double zG) {
    double[] sample = {xG, yG, zG};
    double[] change = Series.minus(sample, held);
    double squaredG = Axes.dot(sample, sample);
    if (!(Axes.dot(change, change) <= STILL_G * STILL_G && squaredG > 0.5 && squaredG < 1.7)) {
      held = sample;
      heldSinceMs = nightMs;
    } else if (nightMs - heldSinceMs >= STILL_MS && axes == null) {
      if (onBack == null) {
        onBack = Axes.unit(sample);
      } else if (Math.abs(Axes.dot(onBack, Axes.unit(sample))) < MOST_ALIKE) {
        axes = Axes.of(onBack, Series.scaled(sample, leftSide ? 1 : -1));
      }
    }
  }

  /** Whether it is time to turn onto the side. */
  public boolean hasBack() {
    return onBack != null;
  }

  /** Null until both positions have been held. */
  public @Nullable Axes axes() {
    return axes;
  }
}
