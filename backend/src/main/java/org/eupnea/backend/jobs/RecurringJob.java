package org.eupnea.backend.jobs;

import java.time.Duration;

/**
 * Work that one worker does at intervals, once for each clinic, with that clinic bound and no
 * transaction begun. Implement it as a bean.
 */
public interface RecurringJob {
  String name();

  Duration interval();

  void run();
}
