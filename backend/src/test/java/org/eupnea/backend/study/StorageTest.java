package org.eupnea.backend.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.eupnea.backend.privacy.Retention;
import org.eupnea.backend.support.Backstage;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestClinic;
import org.eupnea.backend.support.TestPhone;
import org.eupnea.backend.support.TestStudy;
import org.eupnea.engine.recording.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blobs and rows stay in step through outages, races and damage. */
@QuarkusTest
class StorageTest {
  private static final byte[] NIGHT = Simulated.recentNight(2, 20, Sensor.FLOW);

  @Inject LeftoverBlobs leftovers;
  @Inject Retention retention;

  private static List<Path> blobsOf(TestStudy study) {
    return Backstage.files(Backstage.blobs(study.clinic.id).resolve("patients/" + study.patientId));
  }

  private static void awaitNoBlobs(TestStudy study) {
    await().atMost(Duration.ofMinutes(1)).ignoreExceptions().until(() -> blobsOf(study).isEmpty());
  }

  @Test
  void aRemovalWhoseJobWasGivenUpIsSweptUp() {
    TestStudy study = new TestStudy();
    study.analyse(NIGHT);
    Backstage.sql(
        "delete from patient where id = '%1$s'; insert into blob_removal (id, clinic_id, prefix) values (gen_random_uuid(), '%2$s', 'patients/%1$s/')"
            .formatted(study.patientId, study.clinic.id));
    assertThat(blobsOf(study)).isNotEmpty();
    study.clinic.run(leftovers);
    awaitNoBlobs(study);
  }

  @Test
  void anUploadThatLosesARaceWithAnErasureLeavesNothing() throws Exception {
    TestStudy study = new TestStudy();
    FutureTask<Integer> upload =
        new FutureTask<>(
            () -> study.clinic.client.upload(study.id, Map.of("night.edf", NIGHT)).statusCode());
    // An erasure whose own removal of blobs has run before the upload's is written.
    try (Connection erasure = Backstage.superuser()) {
      erasure.setAutoCommit(false);
      Backstage.sql(erasure, "delete from patient where id = '" + study.patientId + "'");
      new Thread(upload).start();
      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .until(() -> !blobsOf(study).isEmpty());
      erasure.commit();
    }
    assertThat(upload.get()).isEqualTo(404);
    awaitNoBlobs(study);
  }

  @Test
  void aFailedNightDoesNotSuspendAMonitoredStudysRetention() {
    TestStudy study = new TestStudy(new TestClinic(), Map.of("monitoring", true));
    study.analyse(NIGHT);
    assertThat(study.analyse("No recording".getBytes(UTF_8)).getString("status"))
        .isEqualTo("failed");
    Backstage.sql(
        "update night set created_at = now() - interval '40 days' where study_id = '"
            + study.id
            + "'");
    study.clinic.set("keepRecordingsDays", 30);
    study.clinic.run(retention);
    awaitNoBlobs(study);
    assertThat(study.page()).contains("Remove the night");
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing", "altered", "cut short"})
  void aLostRecordingIsReportedAtOnceAndMendedByUploadingItAgain(String damage) throws IOException {
    TestStudy study = new TestStudy();
    study.analyse(NIGHT);
    for (Path blob : blobsOf(study)) {
      byte[] bytes = Files.readAllBytes(blob);
      switch (damage) {
        case "missing" -> Files.delete(blob);
        case "altered" -> {
          bytes[bytes.length / 2]++;
          Files.write(blob, bytes);
        }
        default -> Files.write(blob, Arrays.copyOf(bytes, 10));
      }
    }
    study.clinic.client.post(study.night() + "/analyses", Map.of());
    assertThat(study.status()).isEqualTo("to_review");
    assertThat(study.page()).contains("missing or damaged");
    assertThat(study.clinic.client.refusal("GET", study.night() + "/signals.edf", null))
        .startsWith("410");
    assertThat(study.analyse(NIGHT).getList("nights.failure")).containsExactly((Object) null);
    assertThat(study.clinic.client.download(study.night() + "/traces/breathing")).isNotEmpty();
  }

  @Test
  void anOrderTakesFourSpareNightsAndNoMore() {
    TestPhone phone = new TestStudy().phone();
    for (int night = 0; night < 5; night++) {
      assertThat(phone.get("study").getBoolean("mayRecord")).isTrue();
      phone.begin(Instant.now(), "bedside").answer().then().statusCode(200);
    }
    assertThat(phone.get("study").getBoolean("mayRecord")).isFalse();
    assertThat(phone.begin(Instant.now(), "bedside").answer().jsonPath().getString("code"))
        .isEqualTo("noNightsLeft");
  }
}
