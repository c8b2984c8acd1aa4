package org.eupnea.backend.analysis;

import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.UUID;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A night's whole layer of edits, as it was once saved or carried over. It never changes. */
@Entity
@Immutable
public class EditVersion extends ClinicRecord {
  public UUID nightId;

  /** The scoring's. */
  public int version;

  /** Of the analysis that the layer lay over. */
  public int analysisNumber;

  @JdbcTypeCode(SqlTypes.JSON)
  public Edits edits;

  public String madeBy;

  /** Null for a layer from a release up to 0.2.0. */
  public @Nullable Instant madeAt;
}
