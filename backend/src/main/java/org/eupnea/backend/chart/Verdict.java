package org.eupnea.backend.chart;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eupnea.backend.drawing.TwoSizes;
import org.eupnea.backend.referral.Diagnosis;
import org.eupnea.backend.referral.Referral;
import org.eupnea.backend.report.Pictures;
import org.eupnea.backend.report.Wording;
import org.eupnea.backend.study.Study;
import org.eupnea.backend.web.Options;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.referral.Outcome;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Notice;
import org.jspecify.annotations.Nullable;

/** A study's result in words and as a scale. */
public record Verdict(
    Referral referral,
    String finding,
    String basis,
    @Nullable Index index,
    @Nullable TwoSizes scale,
    String advice,
    boolean urgent,
    String rule) {
  static Verdict of(Study study, Referral referral) {
    Index index = referral.findings.index();
    StudyResource.ReferralView standing = StudyResource.ReferralView.of(study, referral);
    Referral.Decision decision = study.signedAsItStands() ? referral.decision : null;
    return new Verdict(
        referral,
        Wording.finding(referral, decision),
        Wording.basis(referral, decision),
        index,
        index == null || referral.therapy != null
            ? null
            : TwoSizes.of(760, (width, text) -> Pictures.scale(index, width, text)),
        Wording.advice(standing.outcome(), standing.urgent(), study.questionnaire != null),
        standing.urgent(),
        Wording.rule(referral));
  }

  /** The physician's last override, from which an amendment starts. */
  public @Nullable Outcome override() {
    Referral.Decision decision = referral.decision;
    return decision == null || decision.overrideReason() == null ? null : decision.outcome();
  }

  /** Whether signing the recommendation would change what was last decided. */
  public boolean departsFromDecision() {
    return referral.decision != null
        && referral.decision.outcome() != referral.recommendation.outcome();
  }

  public List<Options.Option> outcomes() {
    return Options.outcomes().stream()
        .filter(
            option ->
                referral.therapy != null
                    || !option.value().equals(Show.wire(Outcome.CONTINUE_TREATMENT)))
        .toList();
  }

  public List<Options.Option> diagnoses() {
    return Stream.of(Diagnosis.values())
        .filter(each -> referral.therapy == null || each == Diagnosis.INCONCLUSIVE)
        .map(each -> new Options.Option(Show.wire(each), each.text()))
        .toList();
  }

  /** One for each code, since a signature acknowledges doubts by their codes. */
  public List<Notice> doubtsToAcknowledge() {
    return referral.doubts.stream()
        .collect(
            Collectors.groupingBy(
                Notice::code,
                LinkedHashMap::new,
                Collectors.mapping(Notice::text, Collectors.joining(" "))))
        .entrySet()
        .stream()
        .map(each -> new Notice(each.getKey(), each.getValue()))
        .toList();
  }

  public List<String> replaced() {
    return referral.replaced.stream().map(earlier -> Wording.replaced(earlier, true)).toList();
  }
}
