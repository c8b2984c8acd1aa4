package org.eupnea.backend.privacy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.eupnea.backend.support.Backstage;
import org.eupnea.backend.support.Caller;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestClinic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PrivacyTest {
  @Inject Retention retention;

  private TestClinic clinic;
  private String patientId;
  private String studyId;
  private byte[] edf;

  @BeforeEach
  void signAStudy() {
    clinic = new TestClinic();
    patientId = clinic.patient("Q-4711", "Quirina", "Privatova");
    studyId = clinic.study(patientId);
    edf = Simulated.night(20);
    clinic.analyse(studyId, edf);
    clinic.sign(studyId, Map.of());
  }

  private List<String> tablesWithOurRows() {
    return Backstage.sql(
            "select table_name from information_schema.columns where table_schema = 'public' and column_name = 'clinic_id'")
        .stream()
        .filter(
            table ->
                !Backstage.sql("select 1 from " + table + " where clinic_id = '" + clinic.id + "'")
                    .isEmpty())
        .toList();
  }

  @Test
  void aPatientIsExportedWholeAndErasedWhole() throws IOException {
    Map<String, byte[]> files = new HashMap<>();
    try (ZipInputStream zip =
        new ZipInputStream(
            new ByteArrayInputStream(
                clinic.admin.download("patients/" + patientId + "/export.zip")))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName().replaceAll(".*/", ""), zip.readAllBytes());
      }
    }
    assertThat(files)
        .containsKeys("report-1.pdf", "analysis.json", "audit_event.json")
        .containsEntry("night.edf", edf);
    assertThat(new String(files.get("patient.json"), UTF_8)).contains("Privatova");

    assertThat(
            clinic.admin.refusal(
                "POST", "patients/" + patientId + "/erasure", Map.of("mrn", "other")))
        .startsWith("400");
    clinic.admin.post("patients/" + patientId + "/erasure", Map.of("mrn", "Q-4711"));
    await()
        .ignoreExceptions()
        .untilAsserted(
            () ->
                assertThat(tablesWithOurRows())
                    .containsExactlyInAnyOrder("membership", "api_client", "audit_event"));
    assertThat(Backstage.files(Backstage.blobs(clinic.id))).isEmpty();
  }

  @Test
  void retentionTakesOldRecordingsAndLaterThePatientButNothingUnread() {
    String unread = clinic.analyse(clinic.study(), Simulated.night(8)).getString("nights[0].id");
    Backstage.sql(
        "update night set created_at = now() - interval '400 days' where clinic_id = '"
            + clinic.id
            + "'");
    clinic.set("keepRecordingsDays", 365);
    clinic.set("keepRecordsYears", 1);
    clinic.run(retention);
    await()
        .ignoreExceptions()
        .until(
            () ->
                Backstage.files(
                        Backstage.blobs(clinic.id).resolve("patients/" + patientId + "/nights"))
                    .isEmpty());
    assertThat(clinic.client.download("studies/" + studyId + "/report.pdf"))
        .startsWith("%PDF".getBytes(UTF_8));
    assertThat(clinic.admin.page("/studies/" + studyId)).contains("have been deleted");
    assertThat(clinic.client.download("nights/" + unread + "/traces/breathing")).isNotEmpty();

    Backstage.sql(
        "update study set changed_at = now() - interval '400 days' where id = '%s'; update patient set created_at = now() - interval '400 days' where clinic_id = '%s'"
            .formatted(studyId, clinic.id));
    clinic.run(retention);
    assertThat(clinic.client.get("patients").getList("items.familyName"))
        .containsExactly("Sleeper");
  }

  @Test
  void noNameBirthDateOrTokenReachesTheLogsOrTheMetricsEvenWhenThingsFail() throws IOException {
    StringBuffer log = new StringBuffer();
    Handler listener =
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            log.append(new SimpleFormatter().format(entry))
                .append(Arrays.toString(entry.getParameters()));
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    java.util.logging.Logger.getLogger("").addHandler(listener);
    String token =
        clinic
            .client
            .post("studies/" + studyId + "/links", Map.of())
            .getString("link")
            .split("#", -1)[1];
    new Caller(token).send("GET", "patients?q=Privatova", null);
    clinic.client.get("patients?q=Privatova");
    clinic.client.send("GET", "patients/Privatova", null);
    clinic.client.refusal("POST", "patients", "{\"givenName\": Quirina}");
    clinic.analyse(
        clinic.study(patientId),
        Map.of("Quirina Privatova.edf", "Privatova 1956-04-03".getBytes(UTF_8)));
    Backstage.sql(
        "alter table patient add constraint broken check (family_name <> 'Privatova' or mrn::int > 0) not valid");
    assertThat(
            clinic.client.refusal(
                "POST",
                "patients",
                Map.of(
                    "mrn",
                    "Q-4712",
                    "givenName",
                    "Quirina",
                    "familyName",
                    "Privatova",
                    "birthDate",
                    "1956-04-03")))
        .startsWith("500")
        .doesNotContain("Q-4712");
    Backstage.sql("alter table patient drop constraint broken");
    Path blocked =
        Files.createFile(
            Backstage.blobs(clinic.id)
                .resolve("patients/" + clinic.patient("Q-4713", "Quirina", "Privatova")));
    assertThat(
            clinic
                .client
                .upload(
                    clinic.study(blocked.getFileName().toString()), Map.of("Privatova.edf", edf))
                .statusCode())
        .isEqualTo(503);
    java.util.logging.Logger.getLogger("").removeHandler(listener);

    String metrics = new Caller(null).page("/q/metrics");
    assertThat(log).contains("A request failed");
    assertThat(metrics)
        .contains(
            "eupnea_queue_age_seconds",
            "eupnea_nights_total{ending=\"failed\"}",
            "eupnea_nights_total{ending=\"valid\"}");
    assertThat(log + metrics)
        .doesNotContain(
            "Quirina", "Privatova", "1956-04-03", "Q-471", token, clinic.client.token());
  }
}
