package org.eupnea.backend.analysis;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Study;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.Result;

/** The reasons why a night's index may be far off or someone else's: its signal, identity, date. */
public final class Doubts {
  /** The doubt that a night is another of the clinic's patients'. */
  public static final String OTHER_PATIENT = "other_patient";

  private static final String UNCERTAIN_ORIGIN = "uncertain_origin";
  private static final String ODD_DATE = "odd_date";

  /** An order is often entered some days after its night. */
  private static final Duration BEFORE_ORDER = Duration.ofDays(30);

  private static final Duration AFTER_UPLOAD = Duration.ofDays(1);

  private Doubts() {}

  public static List<Notice> of(Study study, Night night, Result result) {
    List<Notice> doubts = new ArrayList<>();
    for (String warning : night.identityWarnings) {
      // These are stored as sentences, also by earlier releases.
      boolean named = warning.matches(".*another (patient|of your patients).*");
      doubts.add(new Notice(named ? OTHER_PATIENT : UNCERTAIN_ORIGIN, warning));
    }
    String dated = "The night is dated " + Show.date(night.date());
    // A monitored patient's CPAP card brings its whole history.
    if (night.startedAt != null
        && !study.monitoring
        && night.startedAt.plus(BEFORE_ORDER).isBefore(study.orderedAt)) {
      doubts.add(
          new Notice(
              ODD_DATE,
              dated
                  + ", over 30 days before its order. It may be an old recording, or the recorder's clock is wrong."));
    } else if (night.startedAt != null
        && night.startedAt.isAfter(night.createdAt.plus(AFTER_UPLOAD))) {
      doubts.add(
          new Notice(ODD_DATE, dated + ", after its upload, so the recorder's clock is wrong."));
    }
    doubts.addAll(result.doubts());
    return doubts;
  }

  public static boolean nameOtherPatient(List<Notice> doubts) {
    return doubts.stream().anyMatch(doubt -> doubt.code().equals(OTHER_PATIENT));
  }
}
