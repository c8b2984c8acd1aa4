package org.eupnea.backend.report;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.clinic.Clinic;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.referral.Diagnosis;
import org.eupnea.backend.referral.Referral;
import org.eupnea.backend.referral.Referrals;
import org.eupnea.backend.study.Study;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.referral.Outcome;
import org.eupnea.engine.referral.Recommendation;
import org.jspecify.annotations.Nullable;

/**
 * Everything that goes into a study's documents.
 *
 * @param nights those that count
 * @param uncounted other recordings of the same hours
 * @param report null while they are preliminary
 * @param amended the signed report that this one replaces, if any
 */
record Dossier(
    Clinic clinic,
    byte @Nullable [] logo,
    Patient patient,
    Study study,
    Referral referral,
    List<ScoredNight> nights,
    List<ScoredNight> uncounted,
    @Nullable Report report,
    @Nullable Report amended,
    Instant now) {
  /** The physician's decision, which counts only in a signed document. */
  Referral.@Nullable Decision decision() {
    return report == null ? null : referral.decision;
  }

  @Nullable Diagnosis diagnosis() {
    Referral.Decision decision = decision();
    return decision == null ? null : decision.diagnosis();
  }

  String finding() {
    return Wording.finding(referral, decision());
  }

  String advice() {
    return Wording.advice(outcome(), urgent(), study.questionnaire != null);
  }

  /** The night that best stands for the index. */
  ScoredNight mainNight() {
    return Referrals.pooled(nights).stream()
        .max(
            Comparator.<ScoredNight, Boolean>comparing(night -> night.result().trusted())
                .thenComparing(night -> night.result().valid())
                .thenComparingDouble(night -> night.result().monitoringSeconds()))
        .orElseThrow();
  }

  /** The standing notes of every night, each once. */
  List<String> notices() {
    return Stream.concat(
            nights.stream().flatMap(night -> Wording.notices(night).stream()),
            uncounted.stream().map(Wording::uncounted))
        .distinct()
        .toList();
  }

  String indication() {
    return "Indication: " + requireNonNullElse(study.indication, "not stated");
  }

  Outcome outcome() {
    Referral.Decision decision = decision();
    return decision == null ? referral.recommendation.outcome() : decision.outcome();
  }

  boolean urgent() {
    Referral.Decision decision = decision();
    return decision == null ? referral.recommendation.urgent() : decision.urgent();
  }

  List<String> reasons() {
    Referral.Decision decision = decision();
    Recommendation advice = referral.recommendation;
    if (decision == null || decision.overrideReason() == null) {
      return advice.reasons();
    }
    return List.of(
        "The physician's reason: " + decision.overrideReason(),
        "The policy had advised otherwise: "
            + Wording.advice(advice.outcome(), false, true)
            + ". "
            + String.join(" ", advice.reasons()));
  }

  String dates() {
    return nights.stream()
        .map(night -> Show.date(night.night().date()))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  String signedAt(Report signed) {
    return Show.time(signed.signedAt, clinic.settings.timeZone())
        + " ("
        + clinic.settings.timeZone().getId()
        + ")";
  }
}
