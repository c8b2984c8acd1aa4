package org.eupnea.backend.referral;

import jakarta.persistence.Entity;
import java.time.Instant;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.eupnea.engine.referral.Policy;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** A clinic's thresholds as someone once set them. Version 0 is the default, and has no row. */
@Entity
@Immutable
public class PolicyVersion extends ClinicRecord {
  public int version;

  @JdbcTypeCode(SqlTypes.JSON)
  public Policy policy;

  public String author;
  public Instant createdAt;
}
