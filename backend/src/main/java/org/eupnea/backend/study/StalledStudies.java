package org.eupnea.backend.study;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.eupnea.backend.jobs.RecurringJob;

/** Brings before a physician the studies whose patients stopped short of the nights ordered. */
@ApplicationScoped
public class StalledStudies implements RecurringJob {
  @Inject Lifecycle lifecycle;
  @Inject Clock clock;

  @Override
  public String name() {
    return "surface-stalled-studies";
  }

  @Override
  public Duration interval() {
    return Duration.ofHours(1);
  }

  @Override
  public void run() {
    List<Study> underWay =
        QuarkusTransaction.requiringNew()
            .call(
                () ->
                    Study.list(
                        "status = ?1 and changedAt < ?2",
                        Study.Status.RECORDING,
                        clock.instant().minus(Statuses.PATIENCE)));
    underWay.forEach(study -> lifecycle.apply(study.id, Change.PASS_TIME));
  }
}
