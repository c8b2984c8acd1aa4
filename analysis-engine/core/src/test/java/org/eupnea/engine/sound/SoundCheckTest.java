package org.eupnea.engine.sound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundCheckTest {
  private final Random random = new Random(1);

  /** The levels are RMS values in 16-bit steps. */
  private SoundCheck.Verdict verdict(double room, double breath) {
    SoundCheck check = new SoundCheck();
    add(check, SoundCheck.Phase.STILL, 5, i -> room);
    add(
        check,
        SoundCheck.Phase.BREATHING,
        20,
        i -> Math.hypot(room, breath * Math.sin(Math.PI * i / 16_000)));
    add(check, SoundCheck.Phase.HOLDING, 8, i -> room);
    return check.verdict();
  }

  private void add(
      SoundCheck check, SoundCheck.Phase phase, int seconds, IntToDoubleFunction level) {
    SoundFrontEndTest.frames(
            8000, seconds, 128, i -> level.applyAsDouble(i) * random.nextGaussian())
        .forEach(frame -> check.add(phase, frame));
  }

  @ParameterizedTest
  @CsvSource({
    "20,100,HEARD",
    "20,10,TOO_QUIET",
    "20,0,TOO_QUIET",
    "800,100,NOISY_ROOM",
    "0,0,DEAD_INPUT",
    "20,40000,CLIPPING"
  })
  void namesWhatIsWrong(double room, double breath, SoundCheck.Verdict expected) {
    assertThat(verdict(room, breath)).isEqualTo(expected);
  }

  /** The patient breathes a soft hiss, and the other sound is a level for each instant. */
  private SoundCheck.Verdict verdict(double breath, boolean holds, DoubleUnaryOperator other) {
    double[] before = new double[2];
    List<short[]> frames =
        SoundFrontEndTest.frames(
            16_000,
            33,
            4000,
            i -> {
              double at = i / 16_000.0;
              double white = random.nextGaussian();
              double hiss = white - before[0];
              before[0] = white;
              before[1] = 0.9 * before[1] + random.nextGaussian();
              double flow = holds && at > 25 ? 0 : Math.max(0, Math.sin(2 * Math.PI * at / 3.4));
              return 15 * before[1] + breath * flow * flow * hiss + other.applyAsDouble(at);
            });
    SoundCheck check = new SoundCheck();
    for (int i = 0; i < frames.size(); i++) {
      check.add(SoundCheck.Phase.values()[i < 100 ? 0 : i < 500 ? 1 : 2], frames.get(i));
    }
    return check.verdict();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSoftHissIsHeardWhetherOrNotTheBreathIsHeld(boolean holds) {
    assertThat(verdict(10, holds, at -> 0)).isEqualTo(SoundCheck.Verdict.HEARD);
  }

  @Test
  void aBurstABarkAndACryAreNoBreaths() {
    DoubleUnaryOperator burst = at -> at > 12 && at < 17 ? 300 * random.nextGaussian() : 0;
    DoubleUnaryOperator barks =
        at -> at < 25 ? 2000 * Math.exp(-15 * (at % 2.5)) * random.nextGaussian() : 0;
    DoubleUnaryOperator cries = at -> at < 25 && at % 3 < 1.5 ? 1000 * (420 * at % 1 - 0.5) : 0;
    for (DoubleUnaryOperator sound : List.of(burst, barks, cries)) {
      assertThat(verdict(0, true, sound))
          .isIn(SoundCheck.Verdict.NOISY_ROOM, SoundCheck.Verdict.TOO_QUIET);
    }
  }

  @Test
  void namesATurningFan() {
    double[] last = new double[1];
    DoubleUnaryOperator fan =
        at -> {
          last[0] = 0.9 * last[0] + random.nextGaussian();
          return (25 + 6 * Math.sin(2 * Math.PI * at / 9)) * last[0];
        };
    assertThat(verdict(25, true, fan)).isEqualTo(SoundCheck.Verdict.MACHINE_NOISE);
  }

  @Test
  void namesSomeoneWhoBreathesThroughTheHold() {
    DoubleUnaryOperator partner =
        at ->
            25 * Math.pow(Math.max(0, Math.sin(2 * Math.PI * at / 2.9)), 2) * random.nextGaussian();
    assertThat(verdict(40, true, partner)).isEqualTo(SoundCheck.Verdict.SECOND_SLEEPER);
  }

  @Test
  void givesNoVerdictWithoutFrames() {
    assertThat(new SoundCheck().verdict()).isEqualTo(SoundCheck.Verdict.INCOMPLETE);
  }
}
