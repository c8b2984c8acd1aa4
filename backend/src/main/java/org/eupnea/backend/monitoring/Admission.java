package org.eupnea.backend.monitoring;

import jakarta.persistence.Entity;
import java.time.LocalDate;
import java.util.UUID;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.jspecify.annotations.Nullable;

/** A stay in hospital, which is the outcome that the early warning tries to foresee. */
@Entity
public class Admission extends ClinicRecord {
  public UUID patientId;
  public LocalDate admittedOn;
  public @Nullable String reason;
}
