package org.eupnea.backend.referral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eupnea.backend.study.Therapy;
import org.eupnea.engine.referral.Findings;
import org.eupnea.engine.referral.Outcome;
import org.eupnea.engine.referral.Policy;
import org.eupnea.engine.referral.Questionnaire;
import org.eupnea.engine.referral.Recommendation;
import org.eupnea.engine.referral.Sex;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Notice;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceTest {
  @ParameterizedTest
  @CsvSource({
    "CPAP, 2, 7, '', CONTINUE_TREATMENT, false",
    "CPAP, 10, 7, '', SPECIALIST, false",
    "CPAP, 40, 7, '', SPECIALIST, true",
    "CPAP, 2, 3, '', REPEAT_TEST, false",
    "CPAP, 2, 7, sleepy, SPECIALIST, false",
    "CPAP, 2, 7, hypoxic, SPECIALIST, false",
    "CPAP, 2, 7, sound, REPEAT_TEST, false",
    "MOUTHPIECE, 2, 7, sound, CONTINUE_TREATMENT, false",
    "CPAP, 2, 7, other_patient, REPEAT_TEST, false",
    ", 2, 7, '', NO_REFERRAL, false",
    ", 2, 7, odd_date, NO_REFERRAL, false",
    ", 2, 7, other_patient, REPEAT_TEST, false",
    ", 40, 7, '', TREATMENT, true",
    ", 40, 7, other_patient, LAB_STUDY, true"
  })
  void treatmentAndIdentityOutweighTheScreeningPolicy(
      Therapy therapy, int perHour, int hours, String trait, Outcome outcome, boolean urgent) {
    Referral study = new Referral();
    study.ageYears = 40;
    study.therapy = therapy;
    study.doubts = trait.contains("_") ? List.of(new Notice(trait, "")) : List.of();
    Index index = Index.of(Index.REI, perHour * hours, hours * 3600);
    study.findings =
        new Findings(
            1,
            0,
            index.seconds(),
            index,
            null,
            perHour,
            false,
            0,
            0,
            trait.equals("hypoxic") ? 0.5 : 0,
            !trait.equals("sound"));
    Questionnaire answers =
        new Questionnaire(
            false,
            trait.equals("sleepy"),
            false,
            false,
            170.0,
            60.0,
            33.0,
            Sex.FEMALE,
            List.of(),
            false,
            null);
    Recommendation advice = Advice.of(Policy.DEFAULT, study, answers);
    assertThat(advice.outcome()).isEqualTo(outcome);
    assertThat(advice.urgent()).isEqualTo(urgent);
  }
}
