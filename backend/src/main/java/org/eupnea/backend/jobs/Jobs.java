package org.eupnea.backend.jobs;

import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.jdbc.PostgreSqlJdbcCustomization;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import javax.sql.DataSource;
import org.eupnea.backend.tenancy.Sql;
import org.eupnea.backend.tenancy.Tenant;

/** Queues jobs for the bound clinic. A job exists only if the running transaction commits. */
@Singleton
public class Jobs {
  private final SchedulerClient client;
  private final Tenant tenant;
  private final Sql sql;

  Jobs(DataSource database, Tenant tenant, Sql sql) {
    this.tenant = tenant;
    this.sql = sql;
    client =
        SchedulerClient.Builder.create(database)
            .jdbcCustomization(new PostgreSqlJdbcCustomization(false, false))
            .enablePriority()
            .build();
  }

  /**
   * The more of this job a clinic has waiting, the lower the new one's priority. Clinics so take
   * turns, and one's thousand nights do not hold up another's first.
   */
  public void enqueue(String jobName, UUID subjectId) {
    enqueueAfter(Duration.ZERO, jobName, subjectId);
  }

  public void enqueueAfter(Duration wait, String jobName, UUID subjectId) {
    long waiting =
        sql.number(
            "select count(*) from scheduled_tasks where task_name = ? and starts_with(task_instance, ?)",
            jobName,
            tenant.clinicId().toString());
    String instance = tenant.clinicId() + " " + subjectId + " " + UUID.randomUUID();
    client.scheduleIfNotExists(
        new TaskInstance.Builder<Void>(jobName, instance)
            .priority((int) -Math.min(waiting, Short.MAX_VALUE))
            .build(),
        Instant.now().plus(wait));
  }
}
