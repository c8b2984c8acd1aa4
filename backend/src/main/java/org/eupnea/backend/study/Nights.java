package org.eupnea.backend.study;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.eupnea.backend.audit.Audit;
import org.eupnea.backend.jobs.Jobs;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Problem;
import org.eupnea.formats.source.Limits;
import org.jspecify.annotations.Nullable;

/** A study's nights, from their start to the queue. */
@ApplicationScoped
@Transactional
public class Nights {
  /** The job that analyses a queued night. */
  public static final String ANALYSIS_JOB = "analyse-night";

  @Inject Studies studies;
  @Inject Jobs jobs;
  @Inject Audit audit;
  @Inject BlobRemoval removal;

  public Night get(UUID id) {
    Night night = Problem.found(Night.findById(id), "night");
    audit.concerns(night.patientId);
    return night;
  }

  /** The night, with its study locked. */
  public Night lock(UUID id) {
    Night night = get(id);
    studies.lock(night.studyId);
    Panache.getEntityManager().refresh(night);
    return night;
  }

  /** A night that a browser has begun to record. */
  public Night begin(UUID studyId, Instant startedAt, ZoneId zone) {
    Study study = studies.lock(studyId);
    Night night = draft(study, Night.Source.BROWSER, zone);
    night.startedAt = startedAt;
    night.persistAndFlush();
    studies.updateStatus(study);
    return night;
  }

  /** The patient's word on when they lay down and woke, in seconds from the zero. */
  public void correctTimes(
      UUID nightId, @Nullable Double bedtimeSeconds, @Nullable Double wakingSeconds) {
    Night night = lock(nightId);
    night.bedtimeSeconds =
        Check.optionalNumber("bedtimeSeconds", bedtimeSeconds, 0, Limits.HOURS * 3600);
    night.wakingSeconds =
        Check.optionalNumber(
            "wakingSeconds",
            wakingSeconds,
            requireNonNullElse(bedtimeSeconds, 0.0),
            Limits.HOURS * 3600);
    if (night.status != Night.Status.RECORDING) {
      queue(nightId);
    }
  }

  /** Queues an analysis. It can be called again at any time, and the newest request wins. */
  public void queue(UUID nightId) {
    Night night = lock(nightId);
    if (night.recordingDeleted) {
      throw Problem.conflict(
          "This night's recording is past the clinic's retention, and has been deleted.");
    }
    night.status = Night.Status.QUEUED;
    night.failure = null;
    night.request++;
    jobs.enqueue(ANALYSIS_JOB, nightId);
    studies.updateStatus(studies.get(night.studyId));
  }

  /** For a file that was uploaded by mistake. */
  public void remove(UUID nightId) {
    Night night = lock(nightId);
    night.delete();
    removal.schedule(night.blobPrefix());
    Panache.flush();
    studies.changed(studies.get(night.studyId));
  }

  static Night draft(Study study, Night.Source source, ZoneId zone) {
    if (study.cancelled) {
      throw Problem.conflict("This study has been cancelled.");
    }
    Night night = new Night();
    night.studyId = study.id;
    night.patientId = study.patientId;
    night.source = source;
    night.status = Night.Status.RECORDING;
    night.createdAt = Instant.now();
    night.timeZone = zone.getId();
    night.files = List.of();
    night.readChoices = ReadChoices.NONE;
    night.identityWarnings = List.of();
    return night;
  }
}
