package org.eupnea.backend.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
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
  @Inject Site site;
  @Inject Tenant tenant;
  @Inject Clinics clinics;

  /** What a token opens. {@code revoked} is also true while its clinic is suspended. */
  public record Link(
      UUID clinicId, UUID studyId, Instant createdAt, Instant expiresAt, boolean revoked) {
    public boolean expired() {
      return !expiresAt.isAfter(Instant.now());
    }
  }

  /** A new link, with its QR code as an SVG picture. */
  public record IssuedLink(String link, Instant expiresAt, String qrSvg) {}

  /** Needs no tenant. Call it before any transaction, then bind the link's clinic. */
  public Optional<Link> find(String token) {
    return sql.first(
        "select link.*, suspended from link join clinic on clinic.id = clinic_id where token_hash = ?",
        row ->
            new Link(
                Sql.id(row, "clinic_id"),
                Sql.id(row, "study_id"),
                Sql.instant(row, "created_at"),
                Sql.instant(row, "expires_at"),
                row.getBoolean("revoked") || row.getBoolean("suspended")),
        Tokens.sha256(token.getBytes(UTF_8)));
  }

  /** The study's other links go on working. */
  public IssuedLink issue(Study study) {
    if (study.cancelled) {
      throw Problem.conflict("This study has been cancelled.");
    }
    String token = Tokens.random();
    Instant expiresAt =
        Instant.now()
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
