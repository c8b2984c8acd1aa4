package org.eupnea.backend.worklist;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eupnea.backend.referral.Diagnosis;
import org.eupnea.backend.tenancy.Sql;
import org.eupnea.backend.web.Check;
import org.eupnea.backend.web.Items;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.result.Severity;
import org.jspecify.annotations.Nullable;

/** What needs someone now: the urgent first, then by queue, and the longest waiting first. */
@ApplicationScoped
public class Worklist {
  private static final int PAGE = 50;
  private static final int MOST_COUNTED = 1000;

  @Inject Sql sql;

  /**
   * {@code note} says in a few words what is to be done, or why. A residual index has no severity,
   * nor has one beside a diagnosis.
   */
  public record WorkItem(
      Queue queue,
      boolean urgent,
      Instant since,
      UUID studyId,
      UUID patientId,
      String patientName,
      String mrn,
      LocalDate birthDate,
      @Nullable String physician,
      @Nullable Double indexPerHour,
      @Nullable Severity severity,
      String note,
      @Nullable UUID alertId,
      boolean residual,
      @Nullable Diagnosis diagnosis,
      List<String> doubtCodes) {}

  /** Counting stops at 1,000. */
  public record QueueSize(Queue queue, long count) {}

  /** {@code queues} counts every queue, whichever one {@code items} is from. */
  public record Work(List<WorkItem> items, @Nullable String next, List<QueueSize> queues) {}

  Work read(@Nullable String queue, @Nullable UUID physicianId, int offset) {
    Items<WorkItem> page =
        page(Check.optionalChoice("queue", queue, Queue.class), physicianId, offset);
    return new Work(page.items(), page.next(), sizes(physicianId));
  }

  private Items<WorkItem> page(@Nullable Queue queue, @Nullable UUID physicianId, int offset) {
    int reach = Check.whole("after", offset, 0, 1_000_000) + PAGE + 1;
    // Each queue gives only its head, from its index, so a long one costs no more than a short one.
    String heads =
        (queue == null ? Queue.NEEDING_SOMEONE : List.of(queue))
            .stream()
                .map(
                    each ->
                        "(select "
                            + each.ordinal()
                            + " queue, * from ("
                            + each.rows(physicianId)
                            + ") q order by urgent desc, since limit "
                            + reach
                            + ")")
                .collect(Collectors.joining(" union all "));
    List<WorkItem> items =
        sql.list(
            """
        select w.*, s.patient_id, s.mailed_at, s.mail_failed, s.signed_revision, p.family_name, p.given_name, p.mrn, p.birth_date,
          m.name physician, (r.findings->'index'->>'perHour')::float8 index, r.progress, a.kind, a.summary,
          r.recommendation->>'outcome' recommended, r.decision->>'outcome' decided, r.therapy,
          case when s.signed_revision = s.revision then upper(r.decision->>'diagnosis') end diagnosis,
          array(select distinct doubt->>'code' from jsonb_array_elements(r.doubts) doubt order by 1) doubt_codes
        from (select * from (%s) h order by urgent desc, queue, since offset ? limit ?) w
          join study s on s.id = w.study_id join patient p on p.id = s.patient_id
          left join membership m on m.id = s.physician_id left join referral r on r.id = s.id left join alert a on a.id = w.alert_id
        order by w.urgent desc, w.queue, w.since
        """
                .formatted(heads),
            Worklist::item,
            offset,
            PAGE + 1);
    return Items.page(items, PAGE, unused -> Integer.toString(offset + PAGE));
  }

  private List<QueueSize> sizes(@Nullable UUID physicianId) {
    return sql.list(
        Stream.of(Queue.values())
            .map(
                each ->
                    "select "
                        + each.ordinal()
                        + ", count(*) from ("
                        + each.rows(physicianId)
                        + " limit "
                        + MOST_COUNTED
                        + ") q")
            .collect(Collectors.joining(" union all ", "", " order by 1")),
        row -> new QueueSize(Queue.values()[row.getInt(1)], row.getLong(2)));
  }

  private static WorkItem item(ResultSet row) throws SQLException {
    Queue queue = Queue.values()[row.getInt("queue")];
    Double index = row.getObject("index", Double.class);
    boolean residual = row.getString("therapy") != null;
    String diagnosis = row.getString("diagnosis");
    return new WorkItem(
        queue,
        row.getBoolean("urgent"),
        Sql.instant(row, "since"),
        Sql.id(row, "study_id"),
        Sql.id(row, "patient_id"),
        row.getString("family_name") + ", " + row.getString("given_name"),
        row.getString("mrn"),
        row.getObject("birth_date", LocalDate.class),
        row.getString("physician"),
        index,
        index == null || residual || diagnosis != null ? null : Severity.of(index),
        note(queue, row),
        Sql.id(row, "alert_id"),
        residual,
        diagnosis == null ? null : Diagnosis.valueOf(diagnosis),
        List.of((String[]) row.getArray("doubt_codes").getArray()));
  }

  private static String note(Queue queue, ResultSet row) throws SQLException {
    // A referral is what the physician decided, whatever the policy has come to advise since.
    String outcome =
        Show.code(
            requireNonNullElse(
                row.getString(queue == Queue.REFERRALS ? "decided" : "recommended"), "none"));
    return switch (queue) {
      case ALERTS -> Show.label(row.getString("kind")) + ". " + row.getString("summary");
      case TO_REVIEW ->
          outcome + (row.getObject("signed_revision") == null ? "" : ", changed since signing");
      case FAILED -> "A night could not be analysed";
      case REFERRALS ->
          outcome + ", " + Show.label(row.getString("progress")).toLowerCase(Locale.ROOT);
      case NOT_STARTED ->
          row.getBoolean("mail_failed")
              ? "The mail could not be sent"
              : row.getObject("mailed_at") == null ? "Waiting for a night" : "Link mailed";
      case UNDER_WAY -> "Recording or being analysed";
      case MONITORING -> "Monitored";
    };
  }
}
