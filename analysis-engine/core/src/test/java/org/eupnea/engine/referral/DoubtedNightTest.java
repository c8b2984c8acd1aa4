package org.eupnea.engine.referral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.eupnea.engine.Engine;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.NoticeKind;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Review;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.junit.jupiter.api.Test;

class DoubtedNightTest {
  private static final Result LOW = night(1, Sensor.FLOW);
  private static final Result SEVERE = night(45, Sensor.FLOW);

  private static Result night(double eventsPerHour, Sensor sensor) {
    Scenario scenario = Scenario.of(5).withHours(4.5).withEventsPerHour(eventsPerHour);
    return Engine.analyse(SimulatedNight.of(scenario).recording(Set.of(sensor)), Settings.DEFAULT);
  }

  private static Result doubted(Result r) {
    return new Result(
        r.engineVersion(),
        r.invalidReasons(),
        r.warnings(),
        r.recordingSeconds(),
        r.monitoringSeconds(),
        r.sleepSeconds(),
        r.rei(),
        r.estimatedAhi(),
        r.index(),
        r.breathsPerMinute(),
        r.method(),
        r.counts(),
        r.periodicBreathing(),
        r.oximetry(),
        r.pulse(),
        r.airflow(),
        r.sleep(),
        r.positions(),
        r.invalidSpans(),
        r.events(),
        r.hypnogram(),
        List.of(NoticeKind.MACHINE_NOISE.notice()),
        r.estimates());
  }

  private static String advice(Findings findings, boolean sharesRoom) {
    Questionnaire answers =
        new Questionnaire(
            false, false, false, false, 170.0, 62.0, 34.0, Sex.FEMALE, List.of(), sharesRoom, null);
    Recommendation advice = Policy.DEFAULT.recommend(findings, 40, answers);
    return advice.outcome() + " " + advice.rule();
  }

  private static String advice(Result... nights) {
    return advice(Findings.of(List.of(nights), 0), false);
  }

  @Test
  void aDoubtedNightNeitherClearsNorTreats() {
    assertThat(advice(LOW)).isEqualTo("NO_REFERRAL LOW_RESULT");
    assertThat(advice(doubted(LOW))).isEqualTo("REPEAT_TEST DOUBTED_NIGHT");
    assertThat(advice(Findings.of(List.of(doubted(LOW)), 1), false))
        .isEqualTo("LAB_STUDY DOUBTED_NIGHT");
    assertThat(advice(SEVERE)).isEqualTo("TREATMENT TREATMENT_INDEX");
    assertThat(advice(doubted(SEVERE))).isEqualTo("LAB_STUDY LAB_INDEX");
  }

  @Test
  void aDoubtedNightNeitherDilutesNorRaisesATrustedOne() {
    assertThat(advice(SEVERE, doubted(LOW), doubted(LOW))).isEqualTo("TREATMENT TREATMENT_INDEX");
    assertThat(advice(LOW, doubted(SEVERE))).isEqualTo("REPEAT_TEST DOUBTED_NIGHT");
    assertThat(advice(LOW, doubted(LOW))).isEqualTo("NO_REFERRAL LOW_RESULT");
    assertThat(Findings.of(List.of(LOW, doubted(LOW), doubted(LOW)), 0).trust().doubts())
        .containsExactly(NoticeKind.MACHINE_NOISE.notice());
  }

  @Test
  void aBedsideNightInASharedRoomClearsNobody() {
    Findings heard = Findings.of(List.of(night(1, Sensor.SOUND)), 0);
    assertThat(advice(heard, false)).isEqualTo("NO_REFERRAL LOW_RESULT");
    assertThat(advice(heard, true)).isEqualTo("REPEAT_TEST SHARED_ROOM");
    assertThat(advice(heard.byCannula(), true)).isEqualTo("NO_REFERRAL LOW_RESULT");
    assertThat(advice(Findings.of(List.of(LOW), 0), true)).isEqualTo("NO_REFERRAL LOW_RESULT");
  }

  @Test
  void aReviewKeepsTheDoubtOrMakesItAReason() {
    Result night = doubted(LOW);
    assertThat(Engine.recount(night, new Review(night.events(), List.of(), null, null)).doubts())
        .isEqualTo(night.doubts());
    Result cut =
        Engine.recount(
            night, new Review(night.events(), List.of(new Span(600, 15_000)), null, null));
    assertThat(cut.doubts()).isEmpty();
    assertThat(cut.invalidReasons()).contains(NoticeKind.MACHINE_NOISE.notice());
  }

  @Test
  void theLikelyRangeIsWiderThanTheCountsAndSurvivesPooling() {
    assertThat(SEVERE.index().likelyLow()).isLessThan(SEVERE.index().low());
    assertThat(SEVERE.index().likelyHigh()).isGreaterThan(SEVERE.index().high());
    assertThat(Findings.of(List.of(SEVERE, SEVERE), 0).index().likelyHigh())
        .isEqualTo(SEVERE.index().likelyHigh());
  }
}
