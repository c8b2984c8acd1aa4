package org.eupnea.backend.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.UUID;
import org.eupnea.backend.blob.Blobs;
import org.eupnea.backend.jobs.Job;
import org.eupnea.backend.jobs.Jobs;
import org.eupnea.backend.tenancy.Sql;

/** Deletes blobs once the transaction that gave them up has committed, however long that takes. */
@ApplicationScoped
public class BlobRemoval implements Job {
  private static final Duration BACKUP_WAIT = Duration.ofSeconds(15);

  /** No upload takes this long to get from a node's disk into the store. */
  private static final Duration LONGEST_UPLOAD = Duration.ofHours(12);

  private static final String STORED =
      "exists (select from night where night.id = unless_night and not recording_deleted)";

  @Inject Jobs jobs;
  @Inject Sql sql;
  @Inject Blobs blobs;
  @Inject Clock clock;

  public void schedule(String prefix) {
    UUID id = UUID.randomUUID();
    sql.update(
        "insert into blob_removal (id, prefix, due_at) values (?, ?, ?)",
        id,
        prefix,
        clock.instant());
    jobs.enqueue(name(), id);
  }

  /**
   * Call it before writing a night's blobs outside a transaction, and {@link #settle} after. They
   * are deleted unless the night then exists, also if this node dies in between.
   */
  public UUID unlessStored(Night night) {
    UUID id = UUID.randomUUID();
    sql.update(
        "insert into blob_removal (id, prefix, due_at, unless_night) values (?, ?, ?, ?)",
        id,
        night.blobPrefix(),
        clock.instant().plus(LONGEST_UPLOAD),
        night.id);
    return id;
  }

  public void settle(UUID id) {
    if (!dropIfStored(id)) {
      jobs.enqueue(name(), id);
    }
  }

  private boolean dropIfStored(UUID id) {
    return sql.update("delete from blob_removal where id = ? and " + STORED, id) > 0;
  }

  @Override
  public String name() {
    return "remove-blobs";
  }

  @Override
  public void run(UUID id) {
    if (isBackupRunning()) {
      jobs.enqueueAfter(BACKUP_WAIT, name(), id);
    } else if (!dropIfStored(id)) {
      sql.first("select prefix from blob_removal where id = ?", row -> row.getString(1), id)
          .ifPresent(blobs::deleteAll);
      sql.update("delete from blob_removal where id = ?", id);
    }
  }

  /**
   * Its copy of the database may still name these blobs. A backup that begins after this check
   * cannot, since they were given up before it.
   */
  private boolean isBackupRunning() {
    return sql.number(
            "select count(*) from pg_stat_activity where application_name = 'eupnea-backup'")
        > 0;
  }
}
