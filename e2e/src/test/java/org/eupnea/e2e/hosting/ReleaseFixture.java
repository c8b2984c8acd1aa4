package org.eupnea.e2e.hosting;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.eupnea.e2e.harness.Api;
import org.eupnea.e2e.harness.Product;
import org.eupnea.e2e.harness.Staff;
import org.eupnea.e2e.harness.Uploader;
import org.eupnea.engine.Engine;
import org.eupnea.engine.capture.Chunk;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;

/**
 * Has today's product write the fixture that {@link UpgradeTest} holds later releases to. It is no
 * part of the test run: docs/development.md says when to run it.
 */
class ReleaseFixture {
  static final Path FOLDER = Path.of("src/test/resources/releases");

  private final Product product = Product.shared();
  private final String url = product.url();
  private final Api api = new Api(product, 0);

  @Test
  void write() throws IOException, SQLException {
    Path file = Files.createDirectories(FOLDER).resolve(Engine.VERSION + ".zip");
    assertThat(file).as("A release's fixture never changes: raise Engine.VERSION").doesNotExist();
    Api.Order signed = api.order(1);
    api.upload(
        signed.studyId(),
        SimulatedNight.of(Scenario.of(1).withHours(2.1))
            .recording(Set.of(Sensor.FLOW, Sensor.SPO2)));
    api.result(signed.studyId());
    try (Staff physician = new Staff(product, 0, "physician")) {
      String night = "nights/" + api.study(signed.studyId()).at("/nights/0/id").asText();
      physician.call(
          "PUT", night + "/edits", Map.of("version", 1, "edits", Map.of("sleepStartSeconds", 60)));
      physician.sign(signed.studyId());
    }
    Uploader phone = Uploader.begin(url, api.order(1));
    List<Chunk> chunks = Uploader.chunksOf(Scenario.of(1).withHours(0.05).withDropouts(0));
    Api.send(phone.upload(url, chunks.subList(0, chunks.size() - 2)));

    try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", "true"))) {
      ObjectNode facts = Api.JSON.createObjectNode();
      facts
          .put("masterKey", product.setting("secrets", "blobs"))
          .set("phone", Api.JSON.valueToTree(phone));
      facts.put(
          "migration", product.sql("select max(version::int) from flyway_schema_history").get(0));
      facts.set("study", api.study(signed.studyId()));
      Files.writeString(zip.getPath("facts.json"), facts.toPrettyString());
      Files.write(
          zip.getPath("openapi.json"),
          Api.send(HttpRequest.newBuilder(URI.create(url + "/api/openapi?format=json"))));
      Files.write(
          zip.getPath("report.pdf"), api.download("studies/" + signed.studyId() + "/report.pdf"));
      try (OutputStream out = Files.newOutputStream(zip.getPath("chunks-on-the-phone"))) {
        for (Chunk chunk : chunks.subList(chunks.size() - 2, chunks.size())) {
          out.write(chunk.bytes());
        }
      }
      List<String> patients =
          product.sql(
              "select patient_id from study where id in (?, ?)", signed.studyId(), phone.studyId());
      copyTables(zip, "('" + String.join("', '", patients) + "')");
      copyBlobs(zip, patients);
    }
  }

  /** Without the other patients, who are deleted in a transaction that is never committed. */
  private void copyTables(FileSystem zip, String patients) throws SQLException, IOException {
    try (Connection database = product.database()) {
      database.setAutoCommit(false);
      database
          .createStatement()
          .execute(
              "delete from patient where id not in "
                  + patients
                  + "; delete from scheduled_tasks;"
                  + " delete from audit_event where patient_id is null or patient_id not in "
                  + patients);
      Path folder = Files.createDirectory(zip.getPath("tables"));
      for (String table :
          product.sql("select tablename from pg_tables where schemaname = 'public'")) {
        try (OutputStream out = Files.newOutputStream(folder.resolve(table))) {
          database
              .unwrap(PGConnection.class)
              .getCopyAPI()
              .copyOut("copy " + table + " to stdout", out);
        }
      }
      database.rollback();
    }
  }

  private void copyBlobs(FileSystem zip, List<String> patients) throws IOException {
    try (Stream<Path> files = Files.walk(product.data.resolve("blobs"))) {
      for (Path blob : files.filter(Files::isRegularFile).toList()) {
        if (patients.stream().anyMatch(blob.toString()::contains)) {
          Installation.copy(blob, zip.getPath(product.data.relativize(blob).toString()));
        }
      }
    }
  }
}
