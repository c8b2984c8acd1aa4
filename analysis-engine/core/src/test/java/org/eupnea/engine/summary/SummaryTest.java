package org.eupnea.engine.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.eupnea.engine.Engine;
import org.eupnea.engine.Nights;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.NoticeKind;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Review;
import org.eupnea.engine.result.Severity;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Tally;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
  private static final SimulatedNight NIGHT =
      SimulatedNight.of(Scenario.of(1).withHours(4.5).withDropouts(0));
  private static final Result RESULT =
      Nights.analyse(NIGHT, Sensor.FLOW, Sensor.EFFORT, Sensor.SPO2, Sensor.ACCEL);

  private static Result excluding(Span... spans) {
    return Engine.recount(RESULT, new Review(RESULT.events(), List.of(spans), null, null));
  }

  private static Result withEvents(int hypopneas, int reras) {
    List<Event> events =
        IntStream.range(0, hypopneas + reras)
            .mapToObj(
                i ->
                    Event.of(i < hypopneas ? EventType.HYPOPNEA : EventType.RERA, 100 * i, 18)
                        .withCounted(false))
            .toList();
    return Engine.recount(RESULT, new Review(events, List.of(), null, null));
  }

  @Test
  void anEmptyReviewChangesNothing() {
    assertThat(excluding()).isEqualTo(RESULT);
  }

  @Test
  void theReiIsEventsOverMonitoringTimeAndTheRdiAddsReras() {
    Result result = withEvents(90, 9);
    assertThat(result.rei()).isEqualTo(20);
    assertThat(result.counts().rdi()).isEqualTo(22);
    assertThat(result.counts().of(EventType.HYPOPNEA)).isEqualTo(new Tally(90, 20.0, 0.1, 18, 18));
    assertThat(result.index().name()).isEqualTo(Index.REI);
  }

  @ParameterizedTest
  @CsvSource({"4.9,NONE", "5,MILD", "14.9,MILD", "15,MODERATE", "29.9,MODERATE", "30,SEVERE"})
  void severityBandsBeginAtFiveFifteenAndThirty(double perHour, Severity severity) {
    assertThat(Severity.of(perHour)).isEqualTo(severity);
  }

  @Test
  void anIntervalThatReachesAnotherBandSaysSo() {
    assertThat(withEvents(65, 0).index().spansThreshold()).isTrue();
    assertThat(Index.of(Index.REI, 170, 8 * 3600).spansThreshold()).isFalse();
  }

  @Test
  void breathingMustSpanTwoHoursAndAShortNightKeepsItsEvents() {
    Result result =
        Engine.recount(RESULT, new Review(RESULT.events(), List.of(), 3600.0, 10_000.0));
    assertThat(result.invalidReasons()).containsExactly(NoticeKind.TOO_SHORT.notice());
    assertThat(result.index()).isNull();
    assertThat(result.severity()).isNull();
    assertThat(result.monitoringSeconds()).isEqualTo(6400);
    assertThat(Nights.scored(result))
        .isNotEmpty()
        .allMatch(event -> new Span(3600, 6400).contains(event.middleSeconds()));
    assertThat(result.sleep().onsetSeconds()).isEqualTo(3600);
  }

  @Test
  void oneHourMustBeUsable() {
    assertThat(excluding(new Span(1000, 13_000)).invalidReasons())
        .containsExactly(NoticeKind.TOO_LITTLE_SIGNAL.notice());
  }

  @Test
  void underFourHoursAndMuchLossCarryWarnings() {
    Result result = excluding(new Span(1000, 8000));
    assertThat(result.valid()).isTrue();
    assertThat(result.warnings())
        .contains(NoticeKind.UNDER_FOUR_HOURS.notice(), NoticeKind.MUCH_SIGNAL_LOST.notice());
    assertThat(RESULT.warnings())
        .doesNotContain(NoticeKind.UNDER_FOUR_HOURS.notice(), NoticeKind.MUCH_SIGNAL_LOST.notice());
  }

  @Test
  void aReviewersArtifactTakesItsTimeOut() {
    Review review =
        new Review(List.of(Event.of(EventType.ARTIFACT, 600, 300)), List.of(), null, null);
    assertThat(Engine.recount(RESULT, review).monitoringSeconds())
        .isEqualTo(RESULT.monitoringSeconds() - 300);
  }

  @Test
  void desaturationsWithoutEventsBringAWarning() {
    Review review =
        new Review(Nights.events(RESULT, EventType.DESATURATION), List.of(), null, null);
    assertThat(Nights.warns(Engine.recount(RESULT, review), NoticeKind.UNEXPLAINED_DESATURATIONS))
        .isTrue();
  }

  @Test
  void aNightWithNoBreathingSensorSaysSo() {
    assertThat(Nights.analyse(NIGHT, Sensor.SNORE).invalidReasons())
        .containsExactly(NoticeKind.NO_BREATHING_SENSOR.notice());
  }
}
