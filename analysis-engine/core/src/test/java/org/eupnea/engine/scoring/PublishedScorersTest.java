package org.eupnea.engine.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.eupnea.engine.Nights;
import org.eupnea.engine.Script;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.settings.Scorer;
import org.eupnea.engine.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublishedScorersTest {
  private static List<EventType> score(Scorer scorer, Script script) {
    return Script.analyse(
            Settings.DEFAULT.withScorer(scorer), script.settle().flow(ChannelKind.THERMAL_FLOW))
        .events()
        .stream()
        .map(Event::type)
        .toList();
  }

  private static List<EventType> byBreath(Script script) {
    return score(Scorer.BREATH_TO_BREATH, script);
  }

  private static List<EventType> byThreshold(Script script) {
    return score(Scorer.FIXED_THRESHOLD, script);
  }

  @ParameterizedTest
  @CsvSource({"0,APNEA", "0.15,APNEA", "0.25,HYPOPNEA", "0.75,HYPOPNEA", "0.85,UNSPECIFIED"})
  void breathToBreathTypesAFallByItsDepth(double size, EventType type) {
    assertThat(byBreath(Script.steady().breathe(20, size))).containsExactly(type);
  }

  @Test
  void breathToBreathIgnoresAFallUnderTenPercent() {
    assertThat(byBreath(Script.steady().breathe(20, 0.93))).isEmpty();
  }

  @Test
  void breathToBreathNeedsMoreThanTwoBreaths() {
    assertThat(byBreath(Script.steady().breathe(8, 0.5))).isEmpty();
    assertThat(byBreath(Script.steady().breathe(12, 0.5))).containsExactly(EventType.HYPOPNEA);
  }

  @Test
  void breathToBreathCountsTheDeepestFallAndEndsWithinTenPercent() {
    Script script =
        Script.steady()
            .breathe(12, 0.85)
            .breathe(12, 0.5)
            .breathe(12, 0.85)
            .breathe(20, 0.95)
            .settle();
    Result result =
        Script.analyse(
            Settings.DEFAULT.withScorer(Scorer.BREATH_TO_BREATH),
            script.flow(ChannelKind.THERMAL_FLOW));
    assertThat(Nights.types(result)).containsExactly(EventType.HYPOPNEA);
    assertThat(Nights.scored(result).get(0).endSeconds()).isCloseTo(216, within(1.0));
  }

  @Test
  void breathToBreathDropsAFallNotEndedInTwoMinutes() {
    assertThat(byBreath(Script.steady().breathe(128, 0.5))).isEmpty();
  }

  @Test
  void breathToBreathCallsNinetySecondsWithoutSignalAnArtifact() {
    assertThat(byBreath(Script.steady().breathe(80, 0))).containsExactly(EventType.APNEA);
    assertThat(byBreath(Script.steady().breathe(100, 0))).containsExactly(EventType.ARTIFACT);
  }

  @ParameterizedTest
  @CsvSource({"0.05,APNEA", "0.25,HYPOPNEA"})
  void fixedThresholdTypesAFallByItsLevel(double size, EventType type) {
    assertThat(byThreshold(Script.steady().breathe(16, size))).containsExactly(type);
  }

  @Test
  void fixedThresholdIgnoresAFallThatIsShallowOrUnderTenSeconds() {
    assertThat(byThreshold(Script.steady().breathe(30, 0.4).settle().breathe(8, 0))).isEmpty();
  }

  @Test
  void fixedThresholdNormalisesInACentredTwoMinuteWindow() {
    double[] loudness =
        Series.of(6000, i -> 5 + (i < 3000 ? 1 : 10) * Math.abs(Math.sin(Math.PI * i / 20)));
    double[] level = FixedThresholdScorer.normalised(loudness, false);
    assertThat(new double[] {level[2000], level[2010], level[2910], level[4010]})
        .containsExactly(new double[] {0, 1, 0.1, 1}, within(0.02));
  }

  @Test
  void fixedThresholdBandPassRemovesSlowChangesOfLoudness() {
    double[] loudness = Series.of(6000, i -> 0.05 * i + Math.abs(Math.sin(Math.PI * i / 20)));
    assertThat(Series.max(FixedThresholdScorer.normalised(loudness, false), 3000, 3040))
        .isLessThan(0.6);
    assertThat(Series.max(FixedThresholdScorer.normalised(loudness, true), 3000, 3040))
        .isGreaterThan(0.9);
  }
}
