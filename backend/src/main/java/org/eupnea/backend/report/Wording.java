package org.eupnea.backend.report;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eupnea.backend.analysis.ScoredNight;
import org.eupnea.backend.referral.Referral;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.referral.Findings;
import org.eupnea.engine.referral.Outcome;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.Severity;
import org.eupnea.engine.settings.HypopneaRule;

/** The sentences that a study's page, report and letter share. */
public final class Wording {
  static final String NOT_A_DEVICE = "Eupnea is a screening aid and not a cleared medical device.";

  private Wording() {}

  /** It never says normal: a home test can miss sleep apnea. */
  public static String finding(Findings findings) {
    Index index = findings.index();
    if (index == null) {
      return "Invalid test: no index can be given";
    }
    Severity severity = Severity.of(index.perHour());
    return severity == Severity.NONE
        ? "Sleep apnea was not shown by this test"
        : "Findings in the range of " + Show.wire(severity) + " sleep apnea";
  }

  /** Says what the number is. */
  public static String basis(Findings findings) {
    Index index = findings.index();
    if (index == null) {
      return "Too little breathing was recorded. This says nothing for or against sleep apnea.";
    }
    String time =
        index.name().equals(Index.REI)
            ? "monitoring"
            : index.name().equals(Index.ESTIMATED_AHI)
                ? "estimated sleep"
                : "monitoring or estimated sleep";
    return Show.count(index.events(), "event")
        + " in "
        + Show.hours(index.seconds())
        + " of "
        + time
        + (findings.validNights() > 1 ? ", over " + findings.validNights() + " nights" : "")
        + ". The 95 % interval is "
        + Show.tenths(index.low())
        + " to "
        + Show.perHour(index.high())
        + (index.spansThreshold() ? ", which spans a threshold of severity." : ".")
        + (index.screensPositive()
            ? " The screen is positive (15/h or more)."
            : " A home test can read low, and does not rule sleep apnea out.");
  }

  public static String advice(Outcome outcome, boolean urgent) {
    return (urgent ? "Urgent: " : "")
        + switch (outcome) {
          case SPECIALIST -> "Refer to a sleep specialist";
          case TREATMENT -> "Consider treatment with auto-CPAP";
          case LAB_STUDY -> "Refer for a sleep study in a laboratory";
          case REPEAT_TEST -> "Repeat the home test";
          case NEEDS_QUESTIONNAIRE -> "Complete the questionnaire";
          case NO_REFERRAL -> "No referral for now";
        };
  }

  public static String rule(Referral referral) {
    return "Rule: "
        + Show.label(referral.recommendation.rule()).toLowerCase(Locale.ROOT)
        + ", "
        + (referral.policyVersion == 0
            ? "default policy"
            : "policy version " + referral.policyVersion)
        + ".";
  }

  /** Why a night is invalid, and what else its reader must know. */
  public static List<String> notices(ScoredNight night) {
    Stream<String> fromEngine =
        Stream.concat(night.result().invalidReasons().stream(), night.result().warnings().stream())
            .map(Notice::text);
    Stream<String> carried =
        night.scoring().editsCarriedOver
            ? Stream.of(
                "The edits were made on an earlier analysis, and carried over. Check them in the review.")
            : Stream.empty();
    return Stream.of(night.night().identityWarnings.stream(), carried, fromEngine)
        .flatMap(Function.identity())
        .toList();
  }

  static String hypopneaRule(HypopneaRule rule) {
    return rule == HypopneaRule.FLOW_ONLY
        ? "fall in breathing alone (an estimate)"
        : "30 % fall with " + rule.dropPercent() + " % desaturation";
  }
}
