package org.eupnea.backend.study;

import java.util.Map;
import java.util.UUID;

/**
 * What later packages work out for {@link Lifecycle}, which calls them in this order with the study
 * locked. Each has one implementation.
 */
public final class Steps {
  private Steps() {}

  /** Sees to it that no hour counts twice. */
  public interface Counting {
    /** Each night whose hours another covers, with that other. */
    Map<UUID, UUID> superseded(Study study);
  }

  /** Keeps a test's recommendation in step with its nights. */
  public interface Assessing {
    /** Gives whether the recommendation is urgent. */
    boolean assess(Study study);
  }

  /** Sets a phone's night beside a recorder's of the same hours. */
  public interface Comparing {
    void compare(Study study);
  }

  /** Raises a monitored patient's alerts. */
  public interface Watching {
    void watch(Study study);
  }
}
