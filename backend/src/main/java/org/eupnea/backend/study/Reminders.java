package org.eupnea.backend.study;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import org.eupnea.backend.clinic.Clinics;
import org.eupnea.backend.jobs.Jobs;
import org.eupnea.backend.jobs.RecurringJob;

/** Mails the link again, at most twice, to patients who got it by mail and have not begun. */
@ApplicationScoped
public class Reminders implements RecurringJob {
  @Inject Clinics clinics;
  @Inject Jobs jobs;
  @Inject Clock clock;
  @Inject LinkMail linkMail;

  @Override
  public String name() {
    return "remind-patients";
  }

  @Override
  public Duration interval() {
    return Duration.ofHours(1);
  }

  @Override
  @Transactional
  public void run() {
    Integer days = clinics.current().settings.reminderDays();
    if (days == null) {
      return;
    }
    for (Study study :
        Study.<Study>list(
            "status = ?1 and reminders < 2 and mailedAt < ?2",
            Study.Status.ORDERED,
            clock.instant().minus(Duration.ofDays(days)))) {
      study.reminders++;
      study.mailedAt = clock.instant();
      jobs.enqueue(linkMail.name(), study.id);
    }
  }
}
