package org.eupnea.engine.capture;

import java.util.List;

/**
 * How chunks store one kind of sensor.
 *
 * @param stepsPerUnit stored integers for each g, percent or beat a minute
 * @param bridgeMs the longest hole that is a late packet, not a gap
 */
record SensorStream(String name, List<String> columns, int stepMs, int stepsPerUnit, int bridgeMs) {
  static final int MISSING = -1_000_000_000;

  static final SensorStream ACCELERATION =
      new SensorStream(Block.ACCELERATION, List.of("x", "y", "z"), 100, 10_000, 700);
  static final SensorStream OXIMETER =
      new SensorStream(Block.OXIMETER, List.of("spo2", "pulse"), 1000, 10, 4000);
  static final SensorStream HEART = new SensorStream(Block.HEART, List.of("pulse"), 1000, 10, 4000);
}
