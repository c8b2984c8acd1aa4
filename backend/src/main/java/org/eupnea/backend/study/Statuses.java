package org.eupnea.backend.study;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** The status that follows from a study and its nights. */
final class Statuses {
  /** How long a study waits for its next night. */
  static final Duration PATIENCE = Duration.ofDays(7);

  private Statuses() {}

  static Study.Status of(Study study, List<Night> nights, Instant now) {
    List<Night.Status> each =
        nights.stream()
            .filter(night -> night.supersededBy == null || night.status != Night.Status.ANALYSED)
            .map(night -> night.status)
            .toList();
    if (study.cancelled) {
      return Study.Status.CANCELLED;
    }
    if (each.contains(Night.Status.FAILED)) {
      return Study.Status.FAILED;
    }
    if (study.monitoring) {
      return Study.Status.MONITORING;
    }
    if (each.contains(Night.Status.QUEUED)) {
      return Study.Status.ANALYSING;
    }
    if (study.signedAsItStands()) {
      return Study.Status.SIGNED;
    }
    int analysed = Collections.frequency(each, Night.Status.ANALYSED);
    boolean stalled =
        analysed > 0
            && nights.stream().allMatch(night -> night.createdAt.plus(PATIENCE).isBefore(now));
    // An urgent finding does not wait for the remaining nights.
    if (analysed >= study.nightsOrdered
        || study.urgent
        || stalled
        || study.signedRevision != null) {
      return Study.Status.TO_REVIEW;
    }
    return nights.isEmpty() ? Study.Status.ORDERED : Study.Status.RECORDING;
  }
}
