package org.eupnea.backend.audit;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eupnea.backend.tenancy.Sql;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Items;
import org.jspecify.annotations.Nullable;

/** Searches the audit trail. */
@ApplicationScoped
public class AuditTrail {
  private static final int PAGE = 100;

  @Inject Sql sql;

  /** One thing that someone read, changed, exported or was refused. */
  public record AuditEntry(
      long id,
      Instant at,
      String actor,
      String action,
      String outcome,
      @Nullable UUID patientId,
      String target) {}

  /** Newest first. The text is looked for in the actor, the action, the outcome and the target. */
  public Items<AuditEntry> search(
      @Nullable String text,
      @Nullable UUID patientId,
      @Nullable Instant from,
      @Nullable Instant until,
      @Nullable Long before) {
    List<AuditEntry> rows =
        sql.list(
            """
        select * from audit_event
        where id < ? and (?::uuid is null or patient_id = ?::uuid)
          and at >= coalesce(?::timestamptz, '-infinity') and at < coalesce(?::timestamptz, 'infinity')
          and strpos(lower(concat_ws(' ', actor_name, action, outcome, target)), lower(?)) > 0
        order by id desc limit ?
        """,
            row ->
                new AuditEntry(
                    row.getLong("id"),
                    Sql.instant(row, "at"),
                    row.getString("actor_name"),
                    row.getString("action"),
                    row.getString("outcome"),
                    Sql.id(row, "patient_id"),
                    row.getString("target")),
            requireNonNullElse(before, Long.MAX_VALUE),
            patientId,
            patientId,
            from,
            until,
            requireNonNullElse(Check.optionalLine("q", text, 200), ""),
            PAGE + 1);
    return Items.page(rows, PAGE, entry -> Long.toString(entry.id()));
  }
}
