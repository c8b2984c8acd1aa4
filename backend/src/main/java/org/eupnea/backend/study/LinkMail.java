package org.eupnea.backend.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.UUID;
import org.eupnea.backend.audit.Audit;
import org.eupnea.backend.clinic.Clinic;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.clinic.Mail;
import org.eupnea.backend.jobs.Job;
import org.eupnea.backend.jobs.Jobs;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.web.Problem;

/** Mails a patient a link of their own. The mail names no test and no patient. */
@ApplicationScoped
class LinkMail implements Job {
  private static final String ENGLISH =
      """
      %s has sent you a personal link. Open it on your phone in the evening:

      %s

      It works until %s. Please do not pass it on.
      %s
      """;
  private static final String SPANISH =
      """
      %s le ha enviado un enlace personal. Ábralo en su teléfono por la noche:

      %s

      Funciona hasta el %s. No lo comparta con nadie.
      %s
      """;

  @Inject Mail mail;
  @Inject Links links;
  @Inject Clinics clinics;
  @Inject Jobs jobs;
  @Inject Clock clock;
  @Inject Audit audit;

  void schedule(Study study, Patient patient) {
    if (!mail.isSetUp()) {
      throw Problem.conflict(
          "email",
          "Mail is not set up on this server. Give the patient the link or its QR code instead.");
    }
    if (patient.email == null) {
      throw Problem.conflict(
          "email", "The patient with the record number " + patient.mrn + " has no email address.");
    }
    study.mailFailed = false;
    jobs.enqueue(name(), study.id);
  }

  @Override
  public String name() {
    return "mail-link";
  }

  @Override
  public int attempts() {
    return 12;
  }

  @Override
  @Transactional
  public void run(UUID studyId) {
    Study study = Study.findById(studyId);
    // A revocation since the job was queued holds for this link too.
    if (study == null || links.openUntil(studyId).isEmpty()) {
      return;
    }
    Patient patient = Patient.findById(study.patientId);
    Clinic clinic = clinics.current();
    // Committed first, so that a mail which did go out never holds a dead link.
    Links.IssuedLink issued = QuarkusTransaction.requiringNew().call(() -> links.issue(study));
    boolean spanish = "es".equals(patient.language);
    String subject =
        spanish
            ? (study.reminders > 0 ? "Recordatorio: su enlace de " : "Su enlace de ")
            : (study.reminders > 0 ? "Reminder: your link from " : "Your link from ");
    String until =
        DateTimeFormatter.ofPattern(spanish ? "d/M/uuuu" : "d MMMM uuuu", Locale.ENGLISH)
            .format(issued.expiresAt().atZone(patient.zone(clinic)));
    if (patient.email == null) {
      study.mailFailed = true;
      return;
    }
    mail.send(
        patient.email,
        subject + clinic.name,
        (spanish ? SPANISH : ENGLISH)
            .formatted(clinic.name, issued.link(), until, clinic.settings.contact()));
    study.mailedAt = clock.instant();
    audit.record("Mail a link", patient.id);
  }

  @Override
  public void giveUp(UUID studyId) {
    Study.update("mailFailed = true where id = ?1", studyId);
  }
}
