package org.eupnea.web;

import org.eupnea.engine.devices.Axes;
import org.eupnea.engine.devices.Calibration;
import org.jspecify.annotations.Nullable;

/** Turns the chest sensor's samples into the body's axes, which the evening may calibrate. */
final class Posture {
  private @Nullable Calibration calibration;
  private @Nullable Axes calibrated;

  void calibrate(boolean leftSide) {
    calibration = new Calibration(leftSide);
  }

  @Nullable Calibration calibration() {
    return calibration;
  }

  /** Null returns to each sensor's usual axes. */
  void use(@Nullable Axes axes) {
    calibration = null;
    calibrated = axes;
  }

  /** The axes for this sample, which a calibration that is under way learns from. */
  Axes axes(Axes usual, int nightMs, double xG, double yG, double zG) {
    if (calibration != null) {
      calibration.add(nightMs, xG, yG, zG);
    }
    return calibrated == null ? usual : calibrated;
  }
}
