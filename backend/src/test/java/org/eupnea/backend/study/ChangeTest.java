package org.eupnea.backend.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChangeTest {
  private static final Study OPEN = study(null, false);
  private static final Study SIGNED = study(5, false);
  private static final Study REOPENED = study(4, false);
  private static final Study CANCELLED = study(null, true);

  private static Study study(Integer signedRevision, boolean cancelled) {
    Study study = new Study();
    study.revision = 5;
    study.signedRevision = signedRevision;
    study.cancelled = cancelled;
    return study;
  }

  private static List<Change> with(Change.Effect effect, Study study) {
    return Stream.of(Change.values()).filter(change -> change.effectOn(study) == effect).toList();
  }

  @Test
  void onlyStaffsChangesToWhatAReportShowsReopenASignedStudy() {
    assertThat(with(Change.Effect.REVISE, SIGNED))
        .containsExactly(
            Change.ANALYSE_NIGHT,
            Change.EDIT_NIGHT,
            Change.REMOVE_NIGHT,
            Change.STAFF_ENTRY,
            Change.CORRECT_IDENTITY);
  }

  @Test
  void whatAReportShowsNeverChangesUnderASignature() {
    for (Change change : with(Change.Effect.REVISE, OPEN)) {
      assertThat(change.effectOn(SIGNED))
          .as(change.name())
          .isIn(Change.Effect.REVISE, Change.Effect.REFUSE, Change.Effect.SKIP);
    }
  }

  @Test
  void anOpenStudyTakesEverything() {
    assertThat(with(Change.Effect.REFUSE, OPEN)).isEmpty();
    assertThat(with(Change.Effect.SKIP, OPEN)).isEmpty();
  }

  @Test
  void onceSignedAStudyIsClosedToItsPatientAndCannotBeCancelled() {
    for (Study study : List.of(SIGNED, REOPENED)) {
      assertThat(with(Change.Effect.REFUSE, study))
          .containsExactly(Change.PATIENT_ENTRY, Change.CANCEL);
      assertThat(Change.CANCEL.refusalOn(study)).contains("cannot be cancelled");
    }
  }

  @Test
  void aNewPolicyReachesAReopenedStudyAndNotASignedOne() {
    assertThat(Change.CHANGE_RULES.effectOn(REOPENED)).isEqualTo(Change.Effect.REVISE);
    assertThat(with(Change.Effect.SKIP, SIGNED))
        .containsExactly(Change.CORRECT_TIME_ZONE, Change.CHANGE_RULES);
  }

  @Test
  void aCancelledStudyTakesNoNewNightAndNoSignatureButLosesNoNightThatHadBegun() {
    assertThat(with(Change.Effect.REFUSE, CANCELLED))
        .containsExactly(Change.ADD_NIGHT, Change.SIGN);
    assertThat(Change.SIGN.refusalOn(CANCELLED)).contains("has been cancelled");
  }

  @Test
  void onlyASignatureFreezes() {
    for (Study study : List.of(OPEN, SIGNED, REOPENED)) {
      assertThat(with(Change.Effect.FREEZE, study)).containsExactly(Change.SIGN);
    }
  }
}
