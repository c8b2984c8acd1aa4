package org.eupnea.engine.referral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eupnea.engine.Engine;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTest {
  private static final Questionnaire LOW_RISK = answers(false, 62.0, 34.0, Sex.FEMALE);

  private static Questionnaire answers(
      boolean sleepy, Double weightKg, Double neckCm, Sex sex, Condition... conditions) {
    return new Questionnaire(
        true, sleepy, false, false, 170.0, weightKg, neckCm, sex, List.of(conditions), false, null);
  }

  private static Findings night(double perHour, boolean measured) {
    return findings(perHour, perHour, 7, false, 0, 0, measured);
  }

  private static Findings findings(
      double perHour,
      double rdi,
      double hours,
      boolean cheyneStokes,
      double centralShare,
      double below90,
      boolean measured) {
    Index index =
        new Index(Index.REI, perHour, perHour, perHour, (int) (perHour * hours), hours * 3600);
    return new Findings(
        1,
        0,
        hours * 3600,
        index,
        null,
        rdi,
        cheyneStokes,
        perHour * centralShare,
        centralShare,
        below90,
        measured);
  }

  private static String advice(Findings findings, int age, Questionnaire answers) {
    Recommendation advice = Policy.DEFAULT.recommend(findings, age, answers);
    assertThat(advice.reasons()).isNotEmpty();
    return advice.outcome() + (advice.urgent() ? " urgent" : "");
  }

  @ParameterizedTest
  @CsvSource({
    "9.9, true, NO_REFERRAL",
    "10, true, LAB_STUDY",
    "29.9, true, LAB_STUDY",
    "30, true, TREATMENT urgent",
    "30, false, LAB_STUDY urgent"
  })
  void theIndexDecidesAtItsThresholds(double perHour, boolean measured, String expected) {
    assertThat(advice(night(perHour, measured), 40, LOW_RISK)).isEqualTo(expected);
  }

  @Test
  void childrenCentralEventsAndLowOxygenGoToASpecialist() {
    assertThat(advice(night(2, true), 17, LOW_RISK)).isEqualTo("SPECIALIST");
    assertThat(advice(findings(12, 12, 7, true, 0, 0, true), 40, LOW_RISK)).isEqualTo("SPECIALIST");
    assertThat(advice(findings(9, 9, 7, false, 0.6, 0, true), 40, LOW_RISK))
        .isEqualTo("SPECIALIST");
    assertThat(advice(findings(20, 20, 7, false, 0.5, 0, true), 40, LOW_RISK))
        .isEqualTo("LAB_STUDY");
    assertThat(advice(findings(2, 2, 7, false, 0, 0.3, true), 40, LOW_RISK))
        .isEqualTo("SPECIALIST");
  }

  @Test
  void aConditionSendsEvenASevereNightToTheLab() {
    assertThat(
            advice(
                night(45, true),
                40,
                answers(false, 62.0, 34.0, Sex.FEMALE, Condition.HEART_FAILURE)))
        .isEqualTo("LAB_STUDY urgent");
  }

  @Test
  void anInvalidNightIsRepeatedOnce() {
    Result tooShort =
        Engine.analyse(
            SimulatedNight.of(Scenario.of(1).withHours(0.5)).recording(Set.of(Sensor.FLOW)),
            Settings.DEFAULT);
    assertThat(advice(Findings.of(List.of(tooShort), 0), 40, LOW_RISK)).isEqualTo("REPEAT_TEST");
    assertThat(advice(Findings.of(List.of(tooShort), 1), 40, LOW_RISK)).isEqualTo("LAB_STUDY");
  }

  @Test
  void aLowResultClearsNobodyWhoIsAtRiskOrUnknown() {
    assertThat(advice(findings(4, 15, 7, false, 0, 0, true), 40, LOW_RISK)).isEqualTo("LAB_STUDY");
    assertThat(advice(night(2, true), 40, answers(true, 62.0, 34.0, Sex.FEMALE)))
        .isEqualTo("LAB_STUDY");
    assertThat(advice(night(2, true), 60, answers(false, 62.0, 34.0, Sex.MALE)))
        .isEqualTo("LAB_STUDY");
    assertThat(advice(findings(2, 2, 3.9, false, 0, 0, true), 40, LOW_RISK))
        .isEqualTo("REPEAT_TEST");
    assertThat(advice(night(2, true), 40, null)).isEqualTo("NEEDS_QUESTIONNAIRE");
    assertThat(advice(night(2, true), 40, answers(false, 62.0, null, Sex.MALE)))
        .isEqualTo("NEEDS_QUESTIONNAIRE");
    assertThat(advice(night(2, true), 40, answers(false, 62.0, null, Sex.FEMALE)))
        .isEqualTo("NO_REFERRAL");
  }

  @Test
  void theScoresFollowTheirPublishedPoints() {
    assertThat(
            new Questionnaire(
                    true, true, true, true, 170.0, 110.0, 44.0, Sex.MALE, List.of(), false, null)
                .risk(60))
        .isEqualTo(new Risk(8, true, 17));
    assertThat(answers(true, 75.0, 40.0, Sex.MALE).risk(50)).isEqualTo(new Risk(3, true, 7));
    assertThat(answers(true, 70.0, 40.0, Sex.FEMALE).risk(55)).isEqualTo(new Risk(3, false, 2));
  }

  @Test
  void nightsPoolTheirEventsAndHours() {
    List<Result> nights =
        Stream.of(
                Scenario.of(2).withHours(2.5).withEventsPerHour(40),
                Scenario.of(3).withHours(5).withEventsPerHour(2))
            .map(
                scenario ->
                    Engine.analyse(
                        SimulatedNight.of(scenario).recording(Set.of(Sensor.FLOW)),
                        Settings.DEFAULT))
            .toList();
    Index first = nights.get(0).index();
    Index second = nights.get(1).index();
    assertThat(Findings.of(nights, 0).index().perHour())
        .isCloseTo(
            3600 * (first.events() + second.events()) / (first.seconds() + second.seconds()),
            within(0.06));
  }
}
