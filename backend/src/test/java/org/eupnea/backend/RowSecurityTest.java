package org.eupnea.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.eupnea.backend.support.Backstage;
import org.eupnea.backend.support.TestClinic;
import org.eupnea.backend.tenancy.Actor;
import org.eupnea.backend.tenancy.Sql;
import org.eupnea.backend.tenancy.Tenant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Native SQL under the service's own role, on every table that the schema has. */
@QuarkusTest
class RowSecurityTest {
  /** The tables that find a tenant. They hold no patient data. */
  private static final Set<String> UNCONFINED =
      Set.of(
          "clinic",
          "membership",
          "api_client",
          "link",
          "credential",
          "scheduled_tasks",
          "flyway_schema_history");

  private static final String OURS = UUID.randomUUID().toString();

  @Inject Sql serviceSql;

  @Test
  void everyTenantTableShowsAndTakesOnlyTheBoundClinicsRows() throws SQLException {
    List<String> tables =
        new ArrayList<>(
            Backstage.sql("select tablename from pg_tables where schemaname = 'public'"));
    assertThat(tables).containsAll(UNCONFINED).contains("patient");
    tables.removeAll(UNCONFINED);
    for (String table : tables) {
      try (Connection db = Backstage.superuser()) {
        db.setAutoCommit(false);
        // Switches foreign keys off, so that any table can be given a row on its own.
        Backstage.sql(db, "set local session_replication_role = replica");
        Backstage.sql(db, insert(db, table));
        for (String role : List.of("eupnea_owner", "eupnea_app")) {
          Backstage.sql(db, "set local role " + role);
          assertThat(
                  Stream.of(OURS, UUID.randomUUID().toString(), "")
                      .map(tenant -> count(db, table, tenant)))
              .as(table + " as " + role)
              .containsExactly("1", "0", "0");
        }
        count(db, table, UUID.randomUUID().toString());
        assertThatThrownBy(() -> Backstage.sql(db, insert(db, table)))
            .as(table)
            .hasMessageContaining("row-level security");
        db.rollback();
      }
    }
  }

  @Test
  void aPooledConnectionNeverKeepsTheLastTenant() {
    TestClinic clinic = new TestClinic();
    clinic.patient("1", "a", "b");
    for (int i = 0; i < 20; i++) {
      Tenant.run(
          UUID.fromString(clinic.id),
          Actor.SYSTEM,
          () -> assertThat(serviceSql.number("select count(*) from patient")).isEqualTo(1));
      Tenant.run(
          null,
          Actor.SYSTEM,
          () -> assertThat(serviceSql.number("select count(*) from patient")).isZero());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update audit_event set action = ''",
        "delete from audit_event",
        "truncate audit_event",
        "update report set sha256 = ''",
        "delete from report",
        "update report set basis = null",
        "update letter set sha256 = ''",
        "delete from edit_version",
        "update analysis set result = ''"
      })
  void whatIsWrittenOnceCannotBeChanged(String command) {
    assertThatThrownBy(() -> serviceSql.update(command))
        .rootCause()
        .hasMessageContaining("permission denied");
  }

  private static String count(Connection db, String table, String tenant) {
    try {
      Backstage.sql(db, "set local app.tenant = '" + tenant + "'");
      return Backstage.sql(db, "select count(*) from " + table).get(0);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String insert(Connection db, String table) throws SQLException {
    return Backstage.sql(
            db,
            """
        select format('insert into %1$s (%%s) values (%%s)', string_agg(quote_ident(attname), ','), string_agg(case
          when attname = 'clinic_id' then '''%2$s''' when atttypid = 'uuid'::regtype then 'gen_random_uuid()'
          when format_type(atttypid, null) ~ 'date|time' then 'now()' when attndims > 0 then '''{}''' else '''0''' end, ','))
        from pg_attribute where attrelid = '%1$s'::regclass and attnum > 0 and attnotnull and attidentity = ''
        """
                .formatted(table, OURS))
        .get(0);
  }
}
