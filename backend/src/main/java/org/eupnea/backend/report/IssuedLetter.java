package org.eupnea.backend.report;

import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** A signed report's referral letter. It never changes, and another addressee gets another. */
@Entity
@Table(name = "letter")
@Immutable
public class IssuedLetter extends ClinicRecord {
  public UUID reportId;
  public int number;
  public @Nullable String recipient;
  public Instant issuedAt;
  public String sha256;

  String version() {
    return "letter-" + number;
  }
}
