package org.eupnea.launcher;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** PostgreSQL on loopback, with the durability and passwords that its test defaults leave out. */
final class Postgres implements AutoCloseable {
  static final String FOLDER = "postgres";

  private final EmbeddedPostgres server;

  Postgres(DataFolder data, int port) throws IOException, SQLException {
    Path folder = data.resolve(FOLDER);
    Path prepared = folder.resolve("eupnea.prepared");
    server =
        EmbeddedPostgres.builder()
            .setOverrideWorkingDirectory(data.resolve("runtime").toFile())
            .setDataDirectory(folder)
            .setCleanDataDirectory(false)
            .setRegisterShutdownHook(false)
            .setPort(port)
            .setLocaleConfig("locale", "C")
            .setConnectConfig("password", data.secret("postgres"))
            .setPGStartupWait(Duration.ofMinutes(5))
            .setServerConfig("fsync", "on")
            .setServerConfig("synchronous_commit", "on")
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setServerConfig("unix_socket_directories", "''")
            .setServerConfig("shared_buffers", "256MB")
            .setServerConfig("jit", "off")
            // An error's detail quotes the row, which is a patient's.
            .setServerConfig("log_error_verbosity", "terse")
            .setServerConfig("logging_collector", "on")
            .setServerConfig("log_directory", "../logs")
            .setServerConfig("log_filename", "postgres.log")
            .start();
    if (!Files.exists(prepared)) {
      prepare(data);
      Files.createFile(prepared);
    }
  }

  static void stopLeftover(DataFolder data) throws IOException, InterruptedException {
    Path pidFile = data.resolve(FOLDER).resolve("postmaster.pid");
    Optional<ProcessHandle> leftover = Child.leftover(pidFile, 2);
    if (leftover.isPresent()) {
      Child.stop(leftover.get());
    }
    Files.deleteIfExists(pidFile);
  }

  String url(String database) {
    return url(server.getPort(), database);
  }

  static String url(int port, String database) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  /** Each step can be repeated, in case the first start was cut short. */
  private void prepare(DataFolder data) throws IOException, SQLException {
    try (Connection connection = server.getPostgresDatabase().getConnection();
        Statement sql = connection.createStatement()) {
      for (String role : List.of("postgres", "eupnea_owner", "eupnea_app", "keycloak")) {
        if (!exists(sql, "pg_roles where rolname = '" + role + "'")) {
          sql.execute("create role " + role + " login");
        }
        sql.execute("alter role " + role + " password '" + data.secret(role) + "'");
      }
      for (Map.Entry<String, String> owned :
          Map.of("eupnea", "eupnea_owner", "keycloak", "keycloak").entrySet()) {
        if (!exists(sql, "pg_database where datname = '" + owned.getKey() + "'")) {
          sql.execute("create database " + owned.getKey() + " owner " + owned.getValue());
        }
      }
      Files.writeString(
          data.resolve(FOLDER).resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
      sql.execute("select pg_reload_conf()");
    }
  }

  private static boolean exists(Statement sql, String rows) throws SQLException {
    try (ResultSet found = sql.executeQuery("select from " + rows)) {
      return found.next();
    }
  }
}
