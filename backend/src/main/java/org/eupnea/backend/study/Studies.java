package org.eupnea.backend.study;

import io.quarkus.hibernate.orm.panache.Panache;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.eupnea.backend.audit.Audit;
import org.eupnea.backend.clinic.Staff;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.patient.PatientChanged;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Problem;
import org.eupnea.engine.referral.Questionnaire;
import org.jspecify.annotations.Nullable;

/** Orders, and the status that follows from their nights. */
@ApplicationScoped
@Transactional
public class Studies {
  /** How long a study waits for its next night. */
  static final Duration PATIENCE = Duration.ofDays(7);

  @Inject Audit audit;
  @Inject Staff staff;
  @Inject Links links;
  @Inject Event<StudyChanged> changes;

  public Study get(UUID id) {
    Study study = Problem.found(Study.findById(id), "study");
    audit.concerns(study.patientId);
    return study;
  }

  /** The study, held until the transaction ends. Every change to it or its nights starts here. */
  public Study lock(UUID id) {
    Study study = get(id);
    Panache.flush();
    Panache.getEntityManager().refresh(study, LockModeType.PESSIMISTIC_WRITE);
    return study;
  }

  public List<Study> of(UUID patientId) {
    return Study.list("patientId = ?1 order by orderedAt desc", patientId);
  }

  /** In the order in which they were slept. */
  public List<Night> nights(UUID studyId) {
    return Night.list("studyId = ?1 order by coalesce(startedAt, createdAt), createdAt", studyId);
  }

  public Study order(Patient patient, int nights, boolean monitoring, @Nullable UUID physicianId) {
    if (patient.archived) {
      throw Problem.conflict(
          "The patient with the record number "
              + patient.mrn
              + " is archived. Restore them first.");
    }
    if (monitoring
        && Study.count("patientId = ?1 and monitoring and not cancelled", patient.id) > 0) {
      throw Problem.conflict(
          "The patient with the record number " + patient.mrn + " is already being monitored.");
    }
    Study study = new Study();
    study.patientId = patient.id;
    study.nightsOrdered = nights;
    study.monitoring = monitoring;
    study.orderedAt = Instant.now();
    study.changedAt = study.orderedAt;
    study.status = monitoring ? Study.Status.MONITORING : Study.Status.ORDERED;
    assign(study, physicianId);
    study.persistAndFlush();
    return study;
  }

  void assign(Study study, @Nullable UUID physicianId) {
    if (physicianId != null
        && staff.physicians().stream().noneMatch(member -> member.id().equals(physicianId))) {
      throw Problem.invalid("physicianId", "That is not one of the clinic's physicians.");
    }
    study.physicianId = physicianId;
  }

  /** Refuses measurements that no person has. */
  public void answer(UUID studyId, Questionnaire answers) {
    Study study = lock(studyId);
    Check.optionalNumber("heightCm", answers.heightCm(), 50, 260);
    Check.optionalNumber("weightKg", answers.weightKg(), 10, 450);
    Check.optionalNumber("neckCm", answers.neckCm(), 20, 90);
    Check.optionalWhole("epworth", answers.epworth(), 0, 24);
    if (!answers.equals(study.questionnaire)) {
      study.questionnaire = answers;
      changed(study);
    }
  }

  void cancel(UUID studyId) {
    Study study = lock(studyId);
    if (study.signedRevision != null) {
      throw Problem.conflict("A signed study cannot be cancelled.");
    }
    study.cancelled = true;
    links.revokeAll(studyId);
    updateStatus(study);
  }

  /** Call it, with the study locked, after changing anything that a report shows. */
  public void changed(Study study) {
    study.revision++;
    changes.fire(new StudyChanged(study));
    updateStatus(study);
  }

  void patientChanged(@Observes PatientChanged change) {
    of(change.patient().id).forEach(study -> changed(lock(study.id)));
  }

  public void updateStatus(Study study) {
    Study.Status status = statusOf(study, nights(study.id));
    if (status != study.status) {
      study.status = status;
      study.changedAt = Instant.now();
    }
  }

  private static Study.Status statusOf(Study study, List<Night> recorded) {
    List<Night.Status> nights = recorded.stream().map(night -> night.status).toList();
    if (study.cancelled) {
      return Study.Status.CANCELLED;
    }
    if (nights.contains(Night.Status.FAILED)) {
      return Study.Status.FAILED;
    }
    if (study.monitoring) {
      return Study.Status.MONITORING;
    }
    if (nights.contains(Night.Status.QUEUED)) {
      return Study.Status.ANALYSING;
    }
    if (study.signedAsItStands()) {
      return Study.Status.SIGNED;
    }
    int analysed = Collections.frequency(nights, Night.Status.ANALYSED);
    boolean stalled =
        analysed > 0
            && recorded.stream()
                .allMatch(night -> night.createdAt.plus(PATIENCE).isBefore(Instant.now()));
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
