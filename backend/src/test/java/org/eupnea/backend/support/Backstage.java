package org.eupnea.backend.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.ConfigProvider;

/** What a test can reach that no user can. */
public final class Backstage {
  private Backstage() {}

  public static String setting(String name) {
    return ConfigProvider.getConfig().getValue(name, String.class);
  }

  public static Connection superuser() throws SQLException {
    return DriverManager.getConnection(setting("eupnea.database.url"), "postgres", "");
  }

  /** The first column of each row, as the superuser sees it. */
  public static List<String> sql(String statement) {
    try (Connection connection = superuser()) {
      return sql(connection, statement);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  public static List<String> sql(Connection connection, String statement) throws SQLException {
    List<String> values = new ArrayList<>();
    try (Statement sql = connection.createStatement()) {
      if (sql.execute(statement)) {
        for (ResultSet rows = sql.getResultSet(); rows.next(); ) {
          values.add(rows.getString(1));
        }
      }
    }
    return values;
  }

  public static Path blobs(String clinicId) {
    return Path.of(setting("eupnea.blobs.folder"), clinicId);
  }

  public static List<Path> files(Path folder) {
    try (Stream<Path> files = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
      return files.filter(Files::isRegularFile).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
