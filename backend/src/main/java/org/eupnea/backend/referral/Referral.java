package org.eupnea.backend.referral;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.eupnea.engine.referral.Findings;
import org.eupnea.engine.referral.Outcome;
import org.eupnea.engine.referral.Recommendation;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** What the policy advises for a study, and what came of it. Its id is the study's. */
@Entity
public class Referral extends ClinicRecord {
  /** How far a referral has got. */
  public enum Progress {
    TO_SEND,
    SENT,
    BOOKED,
    CLOSED
  }

  /** A physician's word. {@code overrideReason} is null if they accepted the recommendation. */
  public record Decision(
      Outcome outcome,
      boolean urgent,
      @Nullable String overrideReason,
      int policyVersion,
      String physician,
      Instant at) {}

  @JdbcTypeCode(SqlTypes.JSON)
  public Findings findings;

  public int ageYears;
  public int policyVersion;

  @JdbcTypeCode(SqlTypes.JSON)
  public Recommendation recommendation;

  @JdbcTypeCode(SqlTypes.JSON)
  public @Nullable Decision decision;

  /** Null until a physician has decided to refer. */
  @Enumerated(EnumType.STRING)
  public @Nullable Progress progress;

  public @Nullable String recipient;
  public Instant updatedAt;
}
