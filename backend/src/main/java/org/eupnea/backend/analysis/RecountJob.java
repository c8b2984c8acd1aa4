package org.eupnea.backend.analysis;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.UUID;
import org.eupnea.backend.jobs.Job;
import org.eupnea.backend.study.Change;
import org.eupnea.backend.study.Lifecycle;
import org.eupnea.backend.study.Studies;
import org.eupnea.backend.study.Study;

/**
 * Brings a study that an earlier release left unsigned under today's rules. A migration queues it.
 */
@ApplicationScoped
public class RecountJob implements Job {
  @Inject Lifecycle lifecycle;
  @Inject Studies studies;
  @Inject Scorings scorings;

  @Override
  public String name() {
    return "recount-study";
  }

  @Override
  @Transactional
  public void run(UUID studyId) {
    if (Study.count("id", studyId) > 0) {
      lifecycle.apply(
          studyId,
          Change.CHANGE_RULES,
          study ->
              studies
                  .nights(studyId)
                  .forEach(night -> scorings.of(night).ifPresent(scorings::recount)));
      lifecycle.apply(studyId, Change.PASS_TIME);
    }
  }
}
