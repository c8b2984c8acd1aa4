package org.eupnea.backend.web;

import java.io.IOException;
import java.sql.SQLException;

/** Failures, as they may be logged. */
public final class Faults {
  private Faults() {}

  /** The same classes and stack traces without their messages, which may quote a patient's data. */
  public static Throwable withoutMessages(Throwable failure) {
    Throwable cause = failure.getCause();
    String state =
        failure instanceof SQLException sql
            ? " SQLSTATE " + sql.getSQLState()
            : failure instanceof io.quarkus.qute.TemplateException template
                ? " in" + template.getOrigin()
                : "";
    Throwable copy =
        new Throwable(
            failure.getClass().getName() + state, cause == null ? null : withoutMessages(cause));
    copy.setStackTrace(failure.getStackTrace());
    return copy;
  }

  /** Whether something that we depend on is away or full, so that trying later may help. */
  public static boolean isOutage(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      // The classes of SQLSTATE for a lost connection, lack of resources and a shutdown.
      if (cause instanceof IOException
          || (cause instanceof SQLException sql
              && (sql.getSQLState() == null || sql.getSQLState().matches("(08|53|57).*")))) {
        return true;
      }
    }
    return false;
  }
}
