package org.eupnea.engine.trend;

import org.eupnea.engine.dsp.Maths;
import org.jspecify.annotations.Nullable;

/** The nightly figures whose course is watched. Each rises as heart failure worsens. */
public enum Feature {
  BREATHING_RATE(0, 0.5, 1),
  PERIODIC_BREATHING(0.02, 0.2, 0.6),
  CYCLE_LENGTH(1, 0.08, 0.25),
  INDEX(2, 0.2, 0.25);

  /**
   * Added before taking the logarithm, so that a change near zero is no large one. 0 takes none.
   */
  private final double offset;

  /** A run of very even nights must not make an ordinary one look alarming. */
  final double leastSpread;

  /** The rate weighs most, as the one sign that clinical studies have put a figure on. */
  final double weight;

  Feature(double offset, double leastSpread, double weight) {
    this.offset = offset;
    this.leastSpread = leastSpread;
    this.weight = weight;
  }

  public @Nullable Double of(NightFeatures night) {
    return switch (this) {
      case BREATHING_RATE -> night.breathsPerMinute();
      case PERIODIC_BREATHING -> night.periodicShare();
      case CYCLE_LENGTH -> night.cycleSeconds();
      case INDEX -> night.indexPerHour();
    };
  }

  /** The scale on which nights vary evenly. */
  double scaled(double value) {
    return offset == 0 ? value : Maths.log(value + offset);
  }

  double unscaled(double value) {
    return offset == 0 ? value : Math.max(0, Maths.exp(value) - offset);
  }
}
