package org.eupnea.backend.study;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.eupnea.backend.patient.Patient;
import org.eupnea.backend.tenancy.ClinicRecord;
import org.eupnea.engine.settings.Settings;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** One recording in a study. */
@Entity
@DynamicUpdate
public class Night extends ClinicRecord {
  /** Who made the recording. */
  public enum Source {
    BROWSER,
    UPLOAD
  }

  /** Where a night stands. */
  public enum Status {
    RECORDING,
    QUEUED,
    ANALYSED,
    FAILED
  }

  /** An uploaded file. */
  public record StoredFile(String name, long bytes, String sha256) {}

  public UUID studyId;
  public UUID patientId;

  @Enumerated(EnumType.STRING)
  public Source source;

  @Enumerated(EnumType.STRING)
  public Status status;

  public Instant createdAt;

  /** The recording's zero. Null for files that have not been read, or that have no clock. */
  public @Nullable Instant startedAt;

  public String timeZone;

  /** The patient's corrections, in seconds from the zero. A reviewer's take their place. */
  public @Nullable Double bedtimeSeconds;

  public @Nullable Double wakingSeconds;

  @JdbcTypeCode(SqlTypes.JSON)
  public List<StoredFile> files;

  /** The hash of the largest file, by which it is noticed in another study. */
  public @Nullable String fingerprint;

  @JdbcTypeCode(SqlTypes.JSON)
  public ReadChoices readChoices;

  /** What to analyse with. Null is the clinic's settings. */
  @JdbcTypeCode(SqlTypes.JSON)
  public @Nullable Settings requestedSettings;

  /** Rises each time the night is queued, so that only the newest request's analysis is kept. */
  public int request;

  public @Nullable String failure;

  /** Signs that the files are someone else's. */
  @JdbcTypeCode(SqlTypes.JSON)
  public List<String> identityWarnings;

  /** The signals are past the clinic's retention. The result stays. */
  public boolean recordingDeleted;

  void attach(List<StoredFile> stored) {
    files = stored;
    fingerprint =
        stored.stream()
            .max(Comparator.comparingLong(StoredFile::bytes))
            .map(StoredFile::sha256)
            .orElse(null);
  }

  public ZoneId zone() {
    return ZoneId.of(timeZone);
  }

  /** The local date of the noon before it, which names a night. */
  public LocalDate date() {
    return requireNonNullElse(startedAt, createdAt)
        .atZone(zone())
        .toLocalDateTime()
        .minusHours(12)
        .toLocalDate();
  }

  /** Whatever lies under this goes with the night, at erasure and at the end of retention. */
  public String blobPrefix() {
    return Patient.blobPrefix(patientId) + "nights/" + id + "/";
  }

  public String blobKey(StoredFile file) {
    return blobPrefix() + "files/" + file.sha256();
  }
}
