package org.eupnea.backend.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.tenancy.Sql;
import org.eupnea.backend.tenancy.Tenant;
import org.eupnea.backend.web.Problem;
import org.eupnea.backend.web.Site;
import org.eupnea.backend.web.Tokens;

/** Patients' links. Only a token's hash is kept, so a link can be shown once, when it is made. */
@ApplicationScoped
public class Links {
  private static final Duration STANDING = Duration.ofDays(365);

  @Inject Sql sql;
  @Inject Clock clock;
  @Inject Site site;
  @Inject Tenant tenant;
  @Inject Clinics clinics;

  /** A new link, with its QR code as an SVG picture. */
  public record IssuedLink(String link, Instant expiresAt, String qrSvg) {}

  /** The study's other links go on working. */
  public IssuedLink issue(Study study) {
    if (study.cancelled) {
      throw Problem.conflict("This study has been cancelled.");
    }
    String token = Tokens.random();
    Instant expiresAt =
        clock
            .instant()
            .plus(
                study.monitoring
                    ? STANDING
                    : Duration.ofDays(clinics.current().settings.linkDays()));
    sql.update(
        "insert into link (token_hash, clinic_id, study_id, expires_at) values (?, ?, ?, ?)",
        Tokens.sha256(token.getBytes(UTF_8)),
        tenant.clinicId(),
        study.id,
        expiresAt);
    String link = site.url() + "/p/#" + token;
    return new IssuedLink(link, expiresAt, QrCode.svg(link));
  }

  /** When the last of the study's working links expires. */
  public Optional<Instant> openUntil(UUID studyId) {
    return sql.first(
        "select expires_at from link where clinic_id = ? and study_id = ? and not revoked and expires_at > now() order by 1 desc",
        row -> Sql.instant(row, "expires_at"),
        tenant.clinicId(),
        studyId);
  }

  void revokeAll(UUID studyId) {
    sql.update(
        "update link set revoked = true where clinic_id = ? and study_id = ?",
        tenant.clinicId(),
        studyId);
  }
}
