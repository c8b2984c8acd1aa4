package org.eupnea.backend.report;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eupnea.backend.blob.Blobs;
import org.eupnea.backend.study.Studies;

/** Previews, signs and hands out reports. */
@ApplicationScoped
@Transactional
public class Reports {
  private static final String PATIENTS = "patient";

  @Inject Studies studies;
  @Inject Blobs blobs;

  /** Newest first. */
  public List<Report> of(UUID studyId) {
    return Report.list("studyId = ?1 order by number desc", studyId);
  }

  /** The patient's version of the newest signed report, if that one has been released. */
  public Optional<byte[]> releasedToPatient(UUID studyId) {
    return of(studyId).stream()
        .findFirst()
        .filter(report -> report.released)
        .map(report -> blobs.read(report.blobKey(studies.get(studyId), PATIENTS)));
  }

  public boolean isReleased(UUID studyId) {
    return of(studyId).stream().findFirst().filter(report -> report.released).isPresent();
  }
}
