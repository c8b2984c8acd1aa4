package org.eupnea.backend.referral;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.analysis.Scorings;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.study.Study;
import org.eupnea.backend.study.StudyChanged;
import org.eupnea.backend.tenancy.Tenant;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Problem;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.referral.Findings;
import org.eupnea.engine.referral.Outcome;
import org.eupnea.engine.referral.Policy;
import org.eupnea.engine.referral.Questionnaire;
import org.eupnea.engine.referral.Recommendation;
import org.jspecify.annotations.Nullable;

/** Keeps each study's recommendation in step with its nights, and records decisions. */
@ApplicationScoped
@Transactional
public class Referrals {
  /** How long a failed test counts toward the repeats that a patient gets. */
  private static final Duration REPEAT_WINDOW = Duration.ofDays(180);

  @Inject Scorings scorings;
  @Inject Studies studies;
  @Inject Policies policies;
  @Inject Tenant tenant;

  /** Null until a night has been analysed, and under monitoring. */
  public @Nullable Referral of(UUID studyId) {
    return Referral.findById(studyId);
  }

  public Referral require(UUID studyId) {
    Referral referral = of(studies.get(studyId).id);
    if (referral == null) {
      throw Problem.conflict("This study has no analysed night to report on.");
    }
    return referral;
  }

  void reassess(@Observes StudyChanged change) {
    Study study = change.study();
    List<ScoredNight> nights = study.monitoring ? List.of() : scorings.of(study);
    if (nights.isEmpty()) {
      Referral.delete("id = ?1 and decision is null", study.id);
      study.urgent = false;
      return;
    }
    Referral referral = Referral.<Referral>findByIdOptional(study.id).orElseGet(Referral::new);
    referral.id = study.id;
    referral.findings =
        Findings.of(nights.stream().map(ScoredNight::result).toList(), earlierFailedNights(study));
    referral.ageYears = ageYears(Patient.findById(study.patientId), nights.get(0).night());
    PolicyVersion policy = policies.current();
    referral.policyVersion = policy.version;
    referral.recommendation = recommend(policy.policy, referral, study.questionnaire);
    referral.updatedAt = Instant.now();
    referral.persist();
    study.urgent = referral.recommendation.urgent();
  }

  /** With no outcome, the physician accepts the recommendation. The study must be locked. */
  public void decide(Referral referral, @Nullable Outcome chosen, @Nullable String reason) {
    Recommendation advice = referral.recommendation;
    Outcome outcome = requireNonNullElse(chosen, advice.outcome());
    if (outcome == Outcome.NEEDS_QUESTIONNAIRE) {
      throw Problem.invalid(
          "outcome", "Enter the questionnaire first, or choose an outcome and give the reason.");
    }
    String why = outcome == advice.outcome() ? null : Check.line("overrideReason", reason, 1000);
    Referral.Decision earlier = referral.decision;
    referral.decision =
        new Referral.Decision(
            outcome,
            advice.urgent() && outcome.refers(),
            why,
            referral.policyVersion,
            tenant.actor().name(),
            Instant.now());
    if (earlier == null || earlier.outcome() != outcome) {
      referral.progress = outcome.refers() ? Referral.Progress.TO_SEND : null;
    }
    referral.updatedAt = Instant.now();
  }

  public void advance(
      UUID studyId, Referral.@Nullable Progress progress, @Nullable String recipient) {
    Referral referral = require(studies.lock(studyId).id);
    if (referral.progress == null) {
      throw Problem.conflict("No physician has decided to refer this patient.");
    }
    referral.progress = Check.given("progress", progress);
    referral.recipient = Check.optionalLine("recipient", recipient, 200);
    referral.updatedAt = Instant.now();
  }

  /** Adds what the reviewer should know before they trust the policy's answer. */
  private static Recommendation recommend(
      Policy policy, Referral referral, @Nullable Questionnaire answers) {
    Recommendation advice = policy.recommend(referral.findings, referral.ageYears, answers);
    Outcome byLower =
        policy.recommend(referral.findings.byLowerIndex(), referral.ageYears, answers).outcome();
    if (byLower == advice.outcome()) {
      return advice;
    }
    List<String> reasons = new ArrayList<>(advice.reasons());
    reasons.add(
        "The REI and the estimated AHI lead to different outcomes. The lower, "
            + Show.perHour(referral.findings.lowerPerHour())
            + ", would give: "
            + Show.label(byLower).toLowerCase(Locale.ROOT)
            + ". Check the sleep estimate.");
    return new Recommendation(advice.outcome(), advice.urgent(), advice.rule(), reasons);
  }

  /** A recorder whose clock was reset must not turn an adult into a child. */
  private static int ageYears(Patient patient, Night night) {
    return patient.ageOn(LocalDate.ofInstant(night.createdAt, night.zone()));
  }

  private int earlierFailedNights(Study study) {
    for (Study earlier : studies.of(study.patientId)) {
      Referral referral = of(earlier.id);
      if (referral != null
          && !earlier.cancelled
          && earlier.orderedAt.isBefore(study.orderedAt)
          && !earlier.id.equals(study.id)) {
        boolean repeated =
            referral.findings.validNights() == 0
                && earlier.orderedAt.plus(REPEAT_WINDOW).isAfter(study.orderedAt);
        return repeated ? referral.findings.failedNights() : 0;
      }
    }
    return 0;
  }
}
