package org.eupnea.backend.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusesTest {
  private static final Instant ORDERED = Instant.parse("2026-03-01T12:00:00Z");

  /** Every study has two nights ordered. A night with a star is one that another supersedes. */
  @ParameterizedTest
  @CsvSource({
    "open, '', 0, ORDERED",
    "open, '', 30, ORDERED",
    "open, RECORDING, 30, RECORDING",
    "open, ANALYSED, 7, RECORDING",
    "open, ANALYSED, 8, TO_REVIEW",
    "open, ANALYSED ANALYSED, 0, TO_REVIEW",
    "open, ANALYSED ANALYSED*, 0, RECORDING",
    "open, ANALYSED QUEUED*, 0, ANALYSING",
    "open, QUEUED FAILED, 0, FAILED",
    "urgent, ANALYSED, 0, TO_REVIEW",
    "signed, ANALYSED RECORDING, 0, SIGNED",
    "signed, ANALYSED QUEUED, 0, ANALYSING",
    "signed, ANALYSED FAILED, 0, FAILED",
    "reopened, ANALYSED, 0, TO_REVIEW",
    "monitoring, ANALYSED QUEUED, 30, MONITORING",
    "monitoring, ANALYSED FAILED, 0, FAILED",
    "cancelled, FAILED, 0, CANCELLED"
  })
  void theStatusFollowsFromTheNightsAndTheTime(
      String kind, String nights, int daysLater, Study.Status expected) {
    Study study = new Study();
    study.nightsOrdered = 2;
    study.revision = kind.equals("reopened") ? 2 : 1;
    study.signedRevision = kind.matches("signed|reopened") ? 1 : null;
    study.urgent = kind.equals("urgent");
    study.monitoring = kind.equals("monitoring");
    study.cancelled = kind.equals("cancelled");
    List<Night> recorded =
        Stream.of(nights.split(" ", -1))
            .filter(word -> !word.isEmpty())
            .map(
                word -> {
                  Night night = Night.draft(study, Night.Source.UPLOAD, ZoneOffset.UTC, ORDERED);
                  night.status = Night.Status.valueOf(word.replace("*", ""));
                  night.supersededBy = word.endsWith("*") ? UUID.randomUUID() : null;
                  return night;
                })
            .toList();
    assertThat(Statuses.of(study, recorded, ORDERED.plus(Duration.ofDays(daysLater))))
        .isEqualTo(expected);
  }
}
