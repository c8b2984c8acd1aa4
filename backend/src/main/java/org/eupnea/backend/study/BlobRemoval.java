package org.eupnea.backend.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.UUID;
import org.eupnea.backend.blob.Blobs;
import org.eupnea.backend.jobs.Job;
import org.eupnea.backend.jobs.Jobs;
import org.eupnea.backend.tenancy.Sql;

/** Deletes blobs once the transaction that gave them up has committed, and keeps trying. */
@ApplicationScoped
public class BlobRemoval implements Job {
  private static final Duration BACKUP_WAIT = Duration.ofSeconds(15);

  @Inject Jobs jobs;
  @Inject Sql sql;
  @Inject Blobs blobs;

  public void schedule(String prefix) {
    UUID id = UUID.randomUUID();
    sql.update("insert into blob_removal (id, prefix) values (?, ?)", id, prefix);
    jobs.enqueue(name(), id);
  }

  @Override
  public String name() {
    return "remove-blobs";
  }

  @Override
  public void run(UUID id) {
    if (isBackupRunning()) {
      jobs.enqueueAfter(BACKUP_WAIT, name(), id);
      return;
    }
    sql.first("select prefix from blob_removal where id = ?", row -> row.getString(1), id)
        .ifPresent(blobs::deleteAll);
    sql.update("delete from blob_removal where id = ?", id);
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
