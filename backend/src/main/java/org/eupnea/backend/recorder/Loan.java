package org.eupnea.backend.recorder;

import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.UUID;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.jspecify.annotations.Nullable;

/** A recorder's stay with one patient. */
@Entity
public class Loan extends ClinicRecord {
  public UUID recorderId;
  public UUID patientId;
  public Instant lentAt;
  public @Nullable Instant returnedAt;
}
