package org.eupnea.backend.privacy;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import org.eupnea.backend.audit.Audit;
import org.eupnea.backend.clinic.ClinicSettings;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.jobs.RecurringJob;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Study;

/** Deletes what the clinic no longer wants kept. */
@ApplicationScoped
public class Retention implements RecurringJob {
  private static final int BATCH = 2000;

  @Inject Clinics clinics;
  @Inject PatientData data;
  @Inject Audit audit;

  @Override
  public String name() {
    return "apply-retention";
  }

  @Override
  public Duration interval() {
    return Duration.ofHours(1);
  }

  @Override
  @Transactional
  public void run() {
    ClinicSettings settings = clinics.current().settings;
    ZonedDateTime now = ZonedDateTime.now(ZoneOffset.UTC);
    if (settings.keepRecordingsDays() != null) {
      eraseRecordings(now.minusDays(settings.keepRecordingsDays()).toInstant());
    }
    if (settings.keepRecordsYears() != null) {
      erasePatients(now.minusYears(settings.keepRecordsYears()).toInstant());
    }
  }

  /** A night that still waits for its physician is kept, however old. */
  private void eraseRecordings(Instant before) {
    List<Night> nights =
        Night.<Night>find(
                "from Night where not recordingDeleted and createdAt < ?1 and status <> ?2 and studyId in (select id from Study where status in ?3)",
                before,
                Night.Status.QUEUED,
                List.of(Study.Status.SIGNED, Study.Status.CANCELLED, Study.Status.MONITORING))
            .range(0, BATCH)
            .list();
    for (Night night : nights) {
      data.eraseRecording(night);
      audit.record("Delete a recording past retention", night.patientId);
    }
  }

  private void erasePatients(Instant before) {
    List<Patient> patients =
        Patient.<Patient>find(
                """
        from Patient p where p.createdAt < ?1
          and not exists (from Study s where s.patientId = p.id and s.changedAt >= ?1)
          and not exists (from Night n where n.patientId = p.id and n.createdAt >= ?1)
        """,
                before)
            .range(0, BATCH)
            .list();
    for (Patient patient : patients) {
      data.erase(patient);
      audit.record("Erase a patient past retention", patient.id);
    }
  }
}
