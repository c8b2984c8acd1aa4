package org.eupnea.backend.report;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.eupnea.backend.analysis.Scorings;
import org.eupnea.backend.blob.Blobs;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.patient.Patients;
import org.eupnea.backend.referral.Referral;
import org.eupnea.backend.referral.Referrals;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.study.Study;
import org.eupnea.backend.tenancy.Tenant;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Problem;
import org.eupnea.backend.web.Tokens;
import org.eupnea.engine.referral.Outcome;
import org.jspecify.annotations.Nullable;

/** Previews, signs and hands out reports. */
@ApplicationScoped
@Transactional
public class Reports {
  private static final String CLINICAL = "clinical";
  private static final String PLAIN = "patient";

  @Inject Studies studies;
  @Inject Patients patients;
  @Inject Clinics clinics;
  @Inject Scorings scorings;
  @Inject Referrals referrals;
  @Inject Pictures pictures;
  @Inject Blobs blobs;
  @Inject Tenant tenant;

  /**
   * A physician's signature. With no outcome they accept the recommendation.
   *
   * @param revision the study's, as they saw it
   * @param reviewed their word that they have looked at the recording
   * @param release whether the patient's link is to show the plain version
   */
  public record Signature(
      @Nullable Integer revision,
      boolean reviewed,
      @Nullable Outcome outcome,
      @Nullable String overrideReason,
      @Nullable String interpretation,
      @Nullable String amendmentReason,
      boolean release) {}

  /** Newest first. */
  public List<Report> of(UUID studyId) {
    return Report.list("studyId = ?1 order by number desc", studyId);
  }

  /** The patient's version of the newest signed report, if that one has been released. */
  public Optional<byte[]> releasedToPatient(UUID studyId) {
    return newest(studyId).filter(report -> report.released).map(report -> plainPdf(report));
  }

  public boolean isReleased(UUID studyId) {
    return newest(studyId).filter(report -> report.released).isPresent();
  }

  public Report sign(UUID studyId, Signature signature) {
    Study study = studies.lock(studyId);
    Referral referral = referrals.require(studyId);
    if (!Set.of(Study.Status.TO_REVIEW, Study.Status.RECORDING, Study.Status.SIGNED)
        .contains(study.status)) {
      throw Problem.conflict(
          "This study cannot be signed while it is cancelled, or has a night that is failed or being analysed.");
    }
    if (Check.given("revision", signature.revision()) != study.revision) {
      throw Problem.conflict(
          "The study has changed since you loaded it. Reload it, and look again before you sign.");
    }
    if (!signature.reviewed()) {
      throw Problem.invalid("reviewed", "Confirm that you have reviewed the recording.");
    }
    Report amended = newest(studyId).orElse(null);
    Report report = new Report();
    report.studyId = studyId;
    report.number = amended == null ? 1 : amended.number + 1;
    report.signedBy = tenant.actor().name();
    report.signedAt = Instant.now();
    report.interpretation = Check.optionalText("interpretation", signature.interpretation(), 4000);
    report.amendmentReason =
        amended == null ? null : Check.line("amendmentReason", signature.amendmentReason(), 500);
    report.released = signature.release();
    referrals.decide(referral, signature.outcome(), signature.overrideReason());

    Dossier dossier = dossier(study, report, amended);
    byte[] pdf = ClinicalReport.of(dossier, pictures);
    report.sha256 = Tokens.sha256(pdf);
    report.fhir = FhirBundle.of(dossier);
    blobs.put(report.blobKey(study, CLINICAL), pdf);
    blobs.put(report.blobKey(study, PLAIN), PatientReport.of(dossier));
    report.persist();
    study.signedRevision = ++study.revision;
    studies.updateStatus(study);
    return report;
  }

  public byte[] pdf(Report report) {
    byte[] pdf = blobs.read(report.blobKey(studies.get(report.studyId), CLINICAL));
    if (!Tokens.sha256(pdf).equals(report.sha256)) {
      throw new IllegalStateException("A signed report does not match its hash");
    }
    return pdf;
  }

  public byte[] plainPdf(Report report) {
    return blobs.read(report.blobKey(studies.get(report.studyId), PLAIN));
  }

  byte[] currentPdf(Study study) {
    return standing(study)
        .map(this::pdf)
        .orElseGet(() -> ClinicalReport.of(dossier(study, null, null), pictures));
  }

  byte[] currentPlainPdf(Study study) {
    return standing(study)
        .map(this::plainPdf)
        .orElseGet(() -> PatientReport.of(dossier(study, null, null)));
  }

  String currentFhir(Study study) {
    return standing(study)
        .map(report -> report.fhir)
        .orElseGet(() -> FhirBundle.of(dossier(study, null, null)));
  }

  byte[] letter(Study study) {
    Report report =
        standing(study)
            .filter(unused -> referrals.require(study.id).progress != null)
            .orElseThrow(
                () ->
                    Problem.conflict(
                        "A letter needs a signed report that refers the patient, with no change since."));
    return Letter.of(dossier(study, report, null), report);
  }

  private Optional<Report> newest(UUID studyId) {
    return of(studyId).stream().findFirst();
  }

  /** The signed report, unless the study has changed since. */
  private Optional<Report> standing(Study study) {
    return study.signedAsItStands() ? newest(study.id) : Optional.empty();
  }

  private Dossier dossier(Study study, @Nullable Report report, @Nullable Report amended) {
    Referral referral = referrals.require(study.id);
    return new Dossier(
        clinics.current(),
        clinics.logo(),
        patients.get(study.patientId),
        study,
        referral,
        scorings.of(study),
        report,
        amended);
  }
}
