package org.eupnea.backend.tenancy;

import io.agroal.api.AgroalPoolInterceptor;
import io.quarkus.arc.Unremovable;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;

/** Tells PostgreSQL the tenant whenever a connection leaves the pool. */
@ApplicationScoped
@Unremovable
class RowSecurity implements AgroalPoolInterceptor {
  @Override
  public void onConnectionAcquire(Connection connection) {
    try (Statement statement = connection.createStatement()) {
      // Not a query, after which a transaction could not choose its isolation. A UUID's text is
      // safe.
      statement.execute("set app.tenant = '" + Objects.toString(Tenant.current(), "") + "'");
    } catch (SQLException e) {
      // The connection is broken, and is closed so that it cannot serve with the last tenant.
      // Throwing from here would take it out of the pool for good.
      abandon(connection);
    }
  }

  private static void abandon(Connection connection) {
    try {
      connection.unwrap(Connection.class).abort(Runnable::run);
    } catch (SQLException e) {
      throw new IllegalStateException("A connection could not be bound to its clinic", e);
    }
  }
}
