package org.eupnea.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatedNightTest {
  private static short[] audio(SimulatedNight night, int block) {
    SimulatedAudio audio = night.audio(4000);
    short[] all = new short[night.seconds() * 4000];
    short[] buffer = new short[block];
    int filled = 0;
    for (int count = audio.read(buffer); count > 0; count = audio.read(buffer)) {
      System.arraycopy(buffer, 0, all, filled, count);
      filled += count;
    }
    assertThat(filled).isEqualTo(all.length);
    return all;
  }

  @Test
  void aSeedGivesOneNightWhateverTheBlockSize() {
    Scenario scenario = Scenario.of(1).withHours(0.01);
    assertThat(audio(SimulatedNight.of(scenario), 777))
        .isEqualTo(audio(SimulatedNight.of(scenario), 9000))
        .isNotEqualTo(audio(SimulatedNight.of(Scenario.of(2).withHours(0.01)), 777));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 30, 80})
  void hasTheEventsThatWereAskedForAndOnlyInSleep(int perHour) {
    SimulatedNight night =
        SimulatedNight.of(Scenario.of(1).withEventsPerHour(perHour).withWakeShare(0.25));
    assertThat(night.events().size() / 6.0).isCloseTo(perHour, within(0.5 + 0.02 * perHour));
    assertThat(night.events())
        .allMatch(event -> night.hypnogram().get((int) event.middleSeconds() / 30).isSleep());
  }

  @Test
  void refusesAnImpossibleScenario() {
    assertThatThrownBy(() -> Scenario.of(1).withWakeShare(40))
        .hasMessageContaining("between 0 and 1");
  }
}
