package org.eupnea.engine.sound;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @Test
  void givesNoVerdictWithoutFrames() {
    assertThat(new SoundCheck().verdict()).isEqualTo(SoundCheck.Verdict.INCOMPLETE);
  }
}
