package org.eupnea.engine.heart;

import org.eupnea.engine.dsp.Filter;

/** The paces at which the beat interval swings. */
public enum HeartBand {
  /** Minutes: changes of stage, and awakenings. */
  DRIFT(0.004, 0.012),
  /** 30 to 80 s: one apnea after another. */
  APNEA(0.012, 0.035),
  /** 15 to 30 s: short arousals, and leg movements. */
  AROUSAL(0.035, 0.07),
  /** About 10 s: the control of blood pressure. */
  PRESSURE(0.07, 0.15),
  BREATHING(0.15, 0.45);

  private final double lowHz;
  private final double highHz;

  HeartBand(double lowHz, double highHz) {
    this.lowHz = lowHz;
    this.highHz = highHz;
  }

  /** This band of a series at {@link Heartbeats#HZ}. */
  public double[] of(double[] series) {
    return Filter.bandPass(lowHz, highHz, Heartbeats.HZ).zeroPhase(series);
  }
}
