package org.eupnea.engine.referral;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.result.Index;
import org.jspecify.annotations.Nullable;

/** Tries a policy's rules on one study. */
final class Triage {
  private static final int ADULT_YEARS = 18;

  private final Policy policy;
  private final Findings findings;
  private final int ageYears;
  private final @Nullable Questionnaire answers;
  private final List<String> reasons = new ArrayList<>();

  Triage(Policy policy, Findings findings, int ageYears, @Nullable Questionnaire answers) {
    this.policy = policy;
    this.findings = findings;
    this.ageYears = ageYears;
    this.answers = answers;
  }

  Recommendation firstMatch() {
    Index index = findings.index();
    boolean urgent = index != null && index.perHour() >= policy.urgentPerHour();
    if (ageYears < ADULT_YEARS) {
      reasons.add("The patient is under 18, and these rules are for adults.");
      return advise(Outcome.SPECIALIST, urgent, Rule.UNDER_AGE);
    }
    if (centralOrHypoxic()) {
      return advise(Outcome.SPECIALIST, urgent, Rule.CENTRAL_OR_HYPOXIC);
    }
    if (comorbid()) {
      return advise(Outcome.LAB_STUDY, urgent, Rule.COMORBIDITY);
    }
    if (index == null) {
      return repeatOrLab("No night was valid", Rule.NO_VALID_NIGHT);
    }
    if (index.perHour() >= policy.treatmentPerHour()
        && findings.measured()
        && !findings.trust().doubted()
        && !findings.trust().withoutBreathing()) {
      reasons.add(reaches(index.name(), index.perHour(), policy.treatmentPerHour()));
      reasons.add(
          answers == null
              ? "It rests on measured airflow or an oximeter. There is no questionnaire, so heart failure, stroke, lung or neuromuscular disease and opioids are unchecked. Rule them out before auto-CPAP."
              : "It rests on measured airflow or an oximeter, so auto-CPAP can be considered now.");
      return advise(Outcome.TREATMENT, true, Rule.TREATMENT_INDEX);
    }
    if (raised(index)) {
      return advise(Outcome.LAB_STUDY, urgent, Rule.LAB_INDEX);
    }
    return afterLowResult(index);
  }

  private Recommendation afterLowResult(Index index) {
    String low =
        "The "
            + index.name()
            + " of "
            + tenths(index.perHour())
            + "/h is below "
            + tenths(policy.labPerHour())
            + "/h";
    if (atRisk()) {
      reasons.add(low + ", but a home test cannot rule out sleep apnea at this risk.");
      return advise(Outcome.LAB_STUDY, false, Rule.HIGH_RISK);
    }
    Trust trust = findings.trust();
    Double setAside = trust.setAsidePerHour();
    if (trust.doubted()) {
      return repeatOrLab(low + ", but a doubted night clears nobody", Rule.DOUBTED_NIGHT);
    }
    if (setAside != null && setAside >= policy.labPerHour()) {
      return repeatOrLab(
          low + ", but a doubted night showed " + tenths(setAside) + "/h", Rule.DOUBTED_NIGHT);
    }
    if (trust.withoutBreathing()) {
      return repeatOrLab(
          low + ", but an oximeter or a heart sensor without a breathing signal clears nobody",
          Rule.NO_BREATHING_SIGNAL);
    }
    if (answers != null && answers.sharesRoom() && !trust.onBody()) {
      reasons.add(
          low
              + ", but the patient shares the room, and nothing on the body shows whose breathing was recorded.");
      reasons.add("Test again with a nasal cannula or an oximeter, or alone in the room.");
      return advise(Outcome.REPEAT_TEST, false, Rule.SHARED_ROOM);
    }
    if (findings.validSeconds() < policy.validHours() * 3600) {
      reasons.add(low + ", but less than " + tenths(policy.validHours()) + " h were valid.");
      return advise(Outcome.REPEAT_TEST, false, Rule.SHORT_NIGHT);
    }
    if (answers == null || isHigh(answers.highestRisk(ageYears))) {
      reasons.add(
          low
              + (answers == null
                  ? ", but it cannot be judged without the questionnaire."
                  : ", but the missing height, weight, neck size or sex could put the patient at high risk."));
      return advise(Outcome.NEEDS_QUESTIONNAIRE, false, Rule.NO_QUESTIONNAIRE);
    }
    reasons.add(low + ", and the questionnaire shows no high risk.");
    reasons.add(
        "Test again if sleepiness, witnessed pauses or high blood pressure appear, or after a gain in weight.");
    return advise(Outcome.NO_REFERRAL, false, Rule.LOW_RESULT);
  }

  private Recommendation repeatOrLab(String cause, Rule rule) {
    boolean repeat = findings.inconclusiveNights() <= policy.repeats();
    reasons.add(
        cause
            + (repeat ? ", so the test should be repeated." : ", and no repeat at home is left."));
    return advise(repeat ? Outcome.REPEAT_TEST : Outcome.LAB_STUDY, false, rule);
  }

  private boolean centralOrHypoxic() {
    if (findings.cheyneStokes()) {
      reasons.add("Cheyne-Stokes breathing was found.");
    }
    if (findings.centralPerHour() >= policy.centralPerHour() && findings.centralShare() > 0.5) {
      reasons.add(
          "Central apneas, at "
              + tenths(findings.centralPerHour())
              + "/h, are over half of all events.");
    }
    Double share = findings.shareBelow90();
    if (share != null && share >= policy.hypoxicPercent() / 100) {
      reasons.add("SpO2 was below 90 % for " + tenths(100 * share) + " % of the night.");
    }
    return !reasons.isEmpty();
  }

  private boolean comorbid() {
    if (answers != null) {
      for (Condition condition : answers.conditions()) {
        reasons.add("A home test is not enough with " + condition.text() + ".");
      }
    }
    return !reasons.isEmpty();
  }

  private boolean raised(Index index) {
    if (index.perHour() >= policy.labPerHour()) {
      reasons.add(reaches(index.name(), index.perHour(), policy.labPerHour()));
    } else if (findings.rdi() >= policy.labRdiPerHour()) {
      reasons.add(reaches("RDI", findings.rdi(), policy.labRdiPerHour()));
    }
    if (index.perHour() >= policy.treatmentPerHour()) {
      reasons.add(
          findings.trust().doubted()
              ? "The night is doubted, so it needs confirming before treatment."
              : findings.trust().withoutBreathing()
                  ? "No breathing was scored, so the kind of apnea needs confirming before treatment."
                  : "Without measured airflow or an oximeter, it needs confirming before treatment.");
    }
    return !reasons.isEmpty();
  }

  private boolean atRisk() {
    if (answers == null) {
      return false;
    }
    Risk risk = answers.risk(ageYears);
    if (risk.noSas() >= policy.noSas()) {
      reasons.add("The NoSAS score of " + risk.noSas() + " is " + policy.noSas() + " or more.");
    }
    if (risk.stopBangHigh()) {
      reasons.add("STOP-Bang shows a high risk, with " + risk.stopBang() + " points.");
    }
    if (answers.sleepy()) {
      reasons.add("The patient is sleepy by day.");
    }
    return !reasons.isEmpty();
  }

  private boolean isHigh(Risk risk) {
    return risk.noSas() >= policy.noSas() || risk.stopBangHigh();
  }

  private Recommendation advise(Outcome outcome, boolean urgent, Rule rule) {
    if (findings.trust().setAsidePerHour() != null) {
      reasons.add("The index is that of the trusted nights. Doubted nights are left out of it.");
    }
    return new Recommendation(outcome, urgent, rule, reasons);
  }

  private static String reaches(String name, double perHour, double threshold) {
    return "The " + name + " of " + tenths(perHour) + "/h is " + tenths(threshold) + "/h or more.";
  }

  /** From integers, since a browser and the JVM print doubles differently. */
  private static String tenths(double value) {
    int scaled = (int) Math.floor(Math.min(value, 1e6) * 10 + 0.5);
    return scaled / 10 + (scaled % 10 == 0 ? "" : "." + scaled % 10);
  }
}
