package org.eupnea.backend.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import org.eupnea.backend.jobs.Jobs;
import org.eupnea.backend.jobs.RecurringJob;
import org.eupnea.backend.tenancy.Sql;

/** Queues again the removals whose job was given up, and those of uploads that never finished. */
@ApplicationScoped
public class LeftoverBlobs implements RecurringJob {
  @Inject BlobRemoval removal;
  @Inject Jobs jobs;
  @Inject Sql sql;
  @Inject Clock clock;

  @Override
  public String name() {
    return "sweep-blobs";
  }

  @Override
  public Duration interval() {
    return Duration.ofHours(1);
  }

  @Override
  public void run() {
    sql.list(
            """
        select id from blob_removal where due_at <= ? and id::text not in (
          select split_part(task_instance, ' ', 2) from scheduled_tasks where task_name = ?)
        """,
            row -> Sql.id(row, "id"),
            clock.instant(),
            removal.name())
        .forEach(id -> jobs.enqueue(removal.name(), id));
  }
}
