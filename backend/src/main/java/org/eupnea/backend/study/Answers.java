package org.eupnea.backend.study;

import java.util.List;
import org.eupnea.backend.web.Check;
import org.eupnea.engine.referral.Condition;
import org.eupnea.engine.referral.Questionnaire;
import org.eupnea.engine.referral.Sex;
import org.jspecify.annotations.Nullable;

/** The questionnaire as someone sent it. */
public record Answers(
    @Nullable Boolean snoring,
    @Nullable Boolean sleepiness,
    @Nullable Boolean witnessedPauses,
    @Nullable Boolean hypertension,
    @Nullable Double heightCm,
    @Nullable Double weightKg,
    @Nullable Double neckCm,
    @Nullable Sex sex,
    @Nullable List<Condition> conditions,
    @Nullable Boolean sharesRoom,
    @Nullable Integer epworth) {

  /** The patient's page puts every question, so one that is left out was never answered. */
  public Questionnaire fromPatient() {
    Questionnaire answers = checked(null);
    Check.given("conditions", conditions);
    Check.given("sharesRoom", sharesRoom);
    return answers;
  }

  /** Requires the four questions, and refuses measurements that no person has. */
  Questionnaire checked(@Nullable Sex knownSex) {
    return new Questionnaire(
        Check.given("snoring", snoring),
        Check.given("sleepiness", sleepiness),
        Check.given("witnessedPauses", witnessedPauses),
        Check.given("hypertension", hypertension),
        Check.optionalNumber("heightCm", heightCm, 50, 260),
        Check.optionalNumber("weightKg", weightKg, 10, 450),
        Check.optionalNumber("neckCm", neckCm, 20, 90),
        sex == null ? knownSex : sex,
        Check.list("conditions", conditions, 5),
        Boolean.TRUE.equals(sharesRoom),
        Check.optionalWhole("epworth", epworth, 0, 24));
  }
}
