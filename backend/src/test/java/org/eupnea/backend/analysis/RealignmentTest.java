package org.eupnea.backend.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.eupnea.engine.result.Trace;
import org.junit.jupiter.api.Test;

class RealignmentTest {
  /** Pieces of 600 s of noise, each by its seed and its onset. */
  private static Trace trace(Map<Integer, Integer> onsetsBySeed) {
    float[] samples = new float[5000];
    Arrays.fill(samples, Float.NaN);
    onsetsBySeed.forEach(
        (seed, onset) -> {
          Random noise = new Random(seed);
          IntStream.range(0, 600).forEach(i -> samples[onset + i] = noise.nextFloat());
        });
    return new Trace(Trace.BREATHING, 1, samples);
  }

  @Test
  void aSignalThatMovedIsFollowedWhateverTheZeroDid() {
    assertThat(
            Realignment.between(trace(Map.of(1, 1800)), trace(Map.of(1, 0)), 0).applyAsDouble(2000))
        .isEqualTo(-1800);
    assertThat(
            Realignment.between(trace(Map.of(1, 0)), trace(Map.of(1, 0)), -3600).applyAsDouble(200))
        .isZero();
  }

  @Test
  void eachOfTwoFilesTakesItsOwnEditsAlong() {
    DoubleUnaryOperator shift =
        Realignment.between(trace(Map.of(1, 0, 2, 1000)), trace(Map.of(1, 0, 2, 4000)), 0);
    assertThat(List.of(shift.applyAsDouble(300), shift.applyAsDouble(1300)))
        .containsExactly(0.0, 3000.0);
  }

  @Test
  void anotherSensorsSignalGoesByTheZero() {
    assertThat(
            Realignment.between(trace(Map.of(1, 0)), trace(Map.of(2, 100, 3, 700)), 300)
                .applyAsDouble(200))
        .isEqualTo(300);
  }
}
