package org.eupnea.backend.capture;

import static jakarta.ws.rs.core.Response.Status.CONFLICT;
import static jakarta.ws.rs.core.Response.Status.NOT_FOUND;
import static jakarta.ws.rs.core.Response.Status.TOO_MANY_REQUESTS;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import java.util.UUID;
import org.eupnea.backend.audit.Audit;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Nights;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.tenancy.Sql;
import org.eupnea.backend.tenancy.Tenant;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Problem;
import org.jspecify.annotations.Nullable;

/** Begins and closes the nights that phones record. */
@ApplicationScoped
@Transactional
class Captures {
  private static final int NIGHTS_A_DAY = 12;

  @Inject Sql sql;
  @Inject Tenant tenant;
  @Inject Clinics clinics;
  @Inject Studies studies;
  @Inject Nights nights;
  @Inject Consents consents;
  @Inject Audit audit;

  /** {@code key} is the upload credential that the phone has made. */
  record Beginning(String key, Instant startedAt, String zone) {}

  record SleepTimes(@Nullable Double bedtimeSeconds, @Nullable Double wakingSeconds) {}

  static Refusal noSuchNight() {
    return new Refusal(NOT_FOUND, "unknownNight", "There is no such night.");
  }

  /** A night is never refused for being one too many: by then it has been slept. */
  void begin(Door.Pass pass, UUID phoneId, Beginning beginning) {
    if (!Check.given("key", beginning.key()).matches("[0-9a-f]{64}")) {
      throw Problem.invalid("key", "The key must be 256 random bits, as 64 hexadecimal digits.");
    }
    UUID studyId = studies.lock(pass.studyId()).id;
    if (find(studyId, phoneId).isPresent()) {
      return;
    }
    if (consents.latest(studyId).isEmpty()) {
      throw new Refusal(CONFLICT, "noConsent", "The patient has not consented.");
    }
    String today =
        "select count(*) from capture where study_id = ? and created_at > now() - interval '1 day'";
    if (sql.number(today, studyId) >= NIGHTS_A_DAY) {
      throw new Refusal(
          TOO_MANY_REQUESTS, "tooFast", "The limit is " + NIGHTS_A_DAY + " recordings a day.");
    }
    Night night = nights.begin(studyId, plausible(beginning.startedAt()), zoneOf(beginning.zone()));
    sql.update(
        "insert into capture (night_id, study_id, phone_id, blob_prefix) values (?, ?, ?, ?)",
        night.id,
        studyId,
        phoneId,
        night.blobPrefix());
    sql.update(
        "insert into credential values (?, ?, ?, ?)",
        Door.hash(beginning.key()),
        tenant.clinicId(),
        pass.linkHash(),
        night.id);
    audit.record("Begin a night", night.patientId);
  }

  Optional<UUID> find(UUID studyId, UUID phoneId) {
    return sql.first(
        "select night_id from capture where study_id = ? and phone_id = ?",
        row -> Sql.id(row, "night_id"),
        studyId,
        phoneId);
  }

  Capture get(UUID nightId) {
    return one("select * from capture where night_id = ?", nightId);
  }

  /** Held until the transaction ends. Whoever needs the study's lock too takes that first. */
  Capture lock(UUID nightId) {
    return one("select * from capture where night_id = ? for no key update", nightId);
  }

  /** Queues the analysis, unless it already has everything that has come. */
  Capture close(UUID nightId) {
    nights.lock(nightId);
    Capture capture = lock(nightId);
    if (capture.isOpen() || capture.state().equals("late")) {
      sql.update("update capture set state = 'closed' where night_id = ?", nightId);
      nights.queue(nightId);
    }
    return capture;
  }

  void correctTimes(UUID nightId, SleepTimes times) {
    Night night = nights.lock(nightId);
    if (studies.get(night.studyId).signedRevision != null) {
      throw new Refusal(CONFLICT, "signed", "The report is signed. Tell the clinic instead.");
    }
    nights.correctTimes(nightId, times.bedtimeSeconds(), times.wakingSeconds());
    audit.record("Correct the times of sleep", night.patientId);
  }

  private Capture one(String query, UUID nightId) {
    return sql.first(query, Capture::of, nightId).orElseThrow(Captures::noSuchNight);
  }

  /** A phone's wrong calendar must not cost its night. */
  private static Instant plausible(Instant startedAt) {
    Instant now = Instant.now();
    boolean recent = startedAt.isAfter(now.minus(Duration.ofDays(60)));
    return recent && startedAt.isBefore(now.plus(Duration.ofDays(1))) ? startedAt : now;
  }

  private ZoneId zoneOf(String name) {
    return ZoneId.getAvailableZoneIds().contains(name)
        ? ZoneId.of(name)
        : clinics.current().settings.timeZone();
  }
}
