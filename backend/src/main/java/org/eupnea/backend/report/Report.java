package org.eupnea.backend.report;

import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.UUID;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.study.Study;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.hibernate.annotations.DynamicUpdate;
import org.jspecify.annotations.Nullable;

/** A signed report. The database lets only {@code released} change, and an amendment adds one. */
@Entity
@DynamicUpdate
public class Report extends ClinicRecord {
  public UUID studyId;
  public int number;
  public String signedBy;
  public Instant signedAt;

  /** Of the PDF, which is checked against it at every read. */
  public String sha256;

  public @Nullable String interpretation;
  public @Nullable String amendmentReason;

  /** The FHIR bundle as it stood at signing. */
  String fhir;

  /** Whether the patient's link shows them their version. */
  public boolean released;

  String blobKey(Study study, String version) {
    return Patient.blobPrefix(study.patientId) + "reports/" + id + "/" + version + ".pdf";
  }
}
