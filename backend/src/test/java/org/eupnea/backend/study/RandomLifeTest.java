package org.eupnea.backend.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eupnea.backend.support.Backstage;
import org.eupnea.backend.support.Caller;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestClinic;
import org.eupnea.backend.support.TestPhone;
import org.eupnea.backend.support.TestStudy;
import org.eupnea.backend.web.Show;
import org.eupnea.backend.web.Tokens;
import org.eupnea.engine.recording.Sensor;
import org.junit.jupiter.api.Test;

/**
 * Runs seeded sequences of everything that staff and patients do to a study, some of it while an
 * analysis is still running, and holds the study to a model of what was signed.
 */
@QuarkusTest
class RandomLifeTest {
  /** For a longer search: {@code -Dlives=40 -Dseed=7}. */
  private static final int LIVES = Integer.getInteger("lives", 4);

  private static final int SEED = Integer.getInteger("seed", 1);
  private static final int ROUNDS = 6;
  private static final byte[] UNREADABLE = "These are notes".getBytes(UTF_8);

  /** The second begins within the first, and the third is the next night. */
  private static final List<byte[]> FILES =
      List.of(
          Simulated.recentNight(3, 20, Sensor.FLOW, Sensor.SPO2),
          Simulated.edf(
              Simulated.evening(3).plusHours(1),
              null,
              Simulated.recording(50, Sensor.FLOW).channels(),
              List.of()),
          Simulated.recentNight(2, 3, Sensor.FLOW));

  private static final ObjectMapper JSON = new ObjectMapper();

  private static final List<Consumer<Life>> ACTIONS =
      List.of(
          Life::upload,
          Life::fail,
          Life::retry,
          Life::reanalyse,
          Life::edit,
          Life::rename,
          Life::move,
          Life::answer,
          Life::remove,
          Life::export,
          Life::describe,
          Life::refer);

  private final Set<String> succeeded = new TreeSet<>();

  /** Each action is also tried alone on a fresh signature, where no other hides what it does. */
  private final List<Consumer<Life>> notYetOnASignature = new ArrayList<>(ACTIONS);

  @Test
  void nothingThatPeopleDoBendsASignedStudyCountsAnHourTwiceOrAnswers500() {
    for (int life = 0; life < LIVES || !notYetOnASignature.isEmpty(); life++) {
      assertThat(life).as("lives until enough were signed").isLessThan(LIVES + 10);
      Life each = new Life(SEED * 1000 + life);
      try {
        each.live(life % 4 == 3);
      } catch (AssertionError e) {
        throw new AssertionError("Life " + life + " of seed " + SEED + ": " + each.steps, e);
      }
    }
    assertThat(succeeded)
        .as("what the lives got to do")
        .contains(
            "upload",
            "fail",
            "retry",
            "edit",
            "reanalyse",
            "rename",
            "answer",
            "sign",
            "amend",
            "cancel",
            "erase",
            "remove",
            "export");
  }

  private final class Life {
    private final Random random;
    private final TestStudy study = new TestStudy(new TestClinic(), Map.of("nights", 2));
    private final Caller staff = study.clinic.technician;
    private final TestPhone phone = study.phone();
    private final List<String> steps = new ArrayList<>();

    // The model: every signed document, the nights under a signature, and what was last signed.
    private final Map<String, String> hashes = new HashMap<>();
    private final Set<String> signedNights = new HashSet<>();
    private List<Object> signedContent = List.of();

    Life(int seed) {
      random = new Random(new SplittableRandom(seed).nextLong());
    }

    void live(boolean cancelled) {
      List<Consumer<Life>> actions = new ArrayList<>(ACTIONS);
      actions.add(Life::upload);
      if (!cancelled) {
        actions.add(Life::sign);
      }
      upload();
      for (int round = 0; round < ROUNDS; round++) {
        // A signed study refuses it. An unsigned one is cancelled halfway, and lives on so.
        if (round == ROUNDS / 2 && (cancelled || !hashes.isEmpty())) {
          cancel();
        }
        for (int left = random.nextInt(3); left >= 0; left--) {
          pick(actions).accept(this);
        }
        JsonNode now = settled();
        check(now);
        if (random.nextInt(4) > 0 && (!cancelled || round >= ROUNDS / 2)) {
          nights(now, night -> night.get("status").asText().equals("failed"))
              .forEach(id -> send("remove", staff, "DELETE", "nights/" + id, null));
          sign();
          if (!notYetOnASignature.isEmpty() && settled().get("status").asText().equals("signed")) {
            notYetOnASignature.remove(random.nextInt(notYetOnASignature.size())).accept(this);
          }
          check(settled());
        }
      }
      erase();
    }

    private JsonNode get(String path) {
      try {
        return JSON.readTree(staff.download(path));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private JsonNode settled() {
      return await()
          .atMost(Duration.ofMinutes(3))
          .pollInSameThread()
          .pollDelay(Duration.ZERO)
          .until(
              () -> get(study.path),
              now -> nights(now, night -> night.get("status").asText().equals("queued")).isEmpty());
    }

    private List<String> nights(JsonNode now, Predicate<JsonNode> wanted) {
      return now.get("nights")
          .valueStream()
          .filter(wanted)
          .map(night -> night.get("id").asText())
          .toList();
    }

    private <T> T pick(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    private boolean note(String action, Response response) {
      steps.add(action + " " + response.statusCode());
      assertThat(response.statusCode()).as(response::asString).isLessThan(500);
      if (response.statusCode() < 300) {
        succeeded.add(action);
      }
      return response.statusCode() < 300;
    }

    private boolean send(String action, Caller caller, String method, String path, Object body) {
      return note(action, caller.send(method, path, body));
    }

    private void withANight(Consumer<String> action) {
      List<String> ids = nights(get(study.path), night -> true);
      if (!ids.isEmpty()) {
        action.accept("nights/" + pick(ids));
      }
    }

    private void cancel() {
      send("cancel", staff, "POST", study.path + "/cancellation", null);
    }

    private void retry() {
      note("fail", staff.upload(study.id, Map.of("notes.csv", UNREADABLE)));
      nights(settled(), night -> night.hasNonNull("failure"))
          .forEach(id -> send("retry", staff, "POST", "nights/" + id + "/analyses", Map.of()));
    }

    private void upload() {
      note("upload", staff.upload(study.id, Map.of("night.edf", pick(FILES))));
    }

    private void fail() {
      Map<String, byte[]> files =
          random.nextBoolean()
              ? Map.of("notes.csv", UNREADABLE)
              : Map.of("night.edf", pick(FILES), "notes.csv", UNREADABLE);
      note("fail", staff.upload(study.id, files));
    }

    private void export() {
      withANight(
          night -> {
            Response edf = staff.send("GET", night + "/signals.edf", null);
            if (note("download", edf)) {
              note("export", staff.upload(study.id, Map.of("night.edf", edf.asByteArray())));
            }
          });
    }

    private void reanalyse() {
      Object offset = Map.of("file", "night.edf", "seconds", pick(List.of(0, 1800, 86_400)));
      Object request =
          pick(
              List.of(
                  Map.of(),
                  Map.of("hypopneaRule", "4%"),
                  Map.of("reading", Map.of("offsets", List.of(offset)))));
      withANight(night -> send("reanalyse", staff, "POST", night + "/analyses", request));
    }

    private void edit() {
      Map<String, Object> span =
          Map.of(
              "type",
              "apnea",
              "channel",
              "spo2",
              "onsetSeconds",
              random.nextInt(8000),
              "durationSeconds",
              30);
      Map<String, Object> edits =
          Map.of(pick(List.of("added", "excluded", "excludedChannels")), List.of(span));
      withANight(
          night -> {
            Response detail = staff.send("GET", night, null);
            if (note("open", detail)) {
              send(
                  "edit",
                  staff,
                  "PUT",
                  night + "/edits",
                  Map.of("version", detail.jsonPath().getInt("version"), "edits", edits));
            }
          });
    }

    private void remove() {
      withANight(night -> send("remove", staff, "DELETE", night, null));
    }

    private void describe() {
      withANight(
          night ->
              send(
                  "describe",
                  staff,
                  "PUT",
                  night + "/facts",
                  Map.of("therapy", pick(List.of("none", "cpap")))));
    }

    private void rename() {
      changePatient("rename", pick(List.of("familyName", "mrn")), "Name" + steps.size());
    }

    private void move() {
      changePatient("move", "timeZone", pick(List.of("Asia/Tokyo", "UTC")));
    }

    private void changePatient(String action, String field, String value) {
      Map<String, Object> patient = staff.get("patients/" + study.patientId).getMap("");
      patient.put(field, value);
      send(action, staff, "PUT", "patients/" + study.patientId, patient);
    }

    private void answer() {
      Map<String, Object> answers = new HashMap<>(TestStudy.LOW_RISK);
      answers.put("sleepiness", random.nextBoolean());
      note(
          "answer",
          random.nextBoolean()
              ? phone.put("questionnaire", answers)
              : staff.send("PUT", study.path + "/questionnaire", answers));
    }

    private void refer() {
      send(
          "refer",
          staff,
          "PUT",
          study.path + "/referral",
          Map.of("progress", "sent", "recipient", "Unit " + random.nextInt(2)));
    }

    private void sign() {
      JsonNode seen = get(study.path);
      Map<String, Object> signature =
          new HashMap<>(
              Map.of(
                  "revision",
                  seen.get("revision").asInt(),
                  "reviewed",
                  true,
                  "amendmentReason",
                  "Again"));
      if (random.nextBoolean()) {
        signature.putAll(
            Map.of(
                "outcome",
                pick(List.of("specialist", "no_referral")),
                "overrideReason",
                "My view"));
      }
      if (send(
          hashes.isEmpty() ? "sign" : "amend",
          study.clinic.physician,
          "POST",
          study.path + "/reports",
          signature)) {
        signedContent = content(seen);
        signedNights.addAll(nights(seen, night -> night.hasNonNull("result")));
        checkDocuments(get(study.path));
      }
    }

    /** What a report shows of the person, the answers and the nights. */
    private List<Object> content(JsonNode now) {
      JsonNode patient = get("patients/" + study.patientId);
      List<Object> content =
          new ArrayList<>(
              List.of(
                  patient.get("mrn").asText(),
                  patient.get("familyName").asText(),
                  now.get("questionnaire"),
                  now.get("index")));
      for (JsonNode night : now.get("nights")) {
        if (night.hasNonNull("result")) {
          Stream.of("id", "startedAt", "files", "therapy", "supersededBy")
              .map(night::get)
              .forEach(content::add);
          content.add(night.get("result").hashCode());
        }
      }
      return content;
    }

    private void check(JsonNode now) {
      checkDocuments(now);
      checkHours(now);
      assertThat(nights(now, night -> night.get("status").asText().equals("analysed")))
          .containsAll(signedNights);
      for (String page : List.of("/", "/" + study.path, "/patients/" + study.patientId)) {
        study.clinic.physician.page(page);
      }
      boolean signed = now.get("status").asText().equals("signed");
      if (signed) {
        assertThat(content(now)).as("a signed study").isEqualTo(signedContent);
        assertThat(TestStudy.textOf(staff.download(study.path + "/report.pdf")))
            .contains(
                "Record " + signedContent.get(0),
                signedContent.get(1) + ", Ann",
                Show.perHour(now.at("/index/perHour").asDouble()));
      }
      for (String file : List.of("report.pdf", "patient-report.pdf", "letter.pdf", "fhir")) {
        Response current = staff.send("GET", study.path + "/" + file, null);
        assertThat(current.statusCode()).as(file).isIn(200, 409);
        if (signed && current.statusCode() == 200) {
          assertThat(current.asByteArray())
              .as(file)
              .isEqualTo(
                  staff.download("reports/" + now.at("/reports/0/id").asText() + "/" + file));
        }
      }
    }

    private void checkDocuments(JsonNode now) {
      for (String report :
          now.get("reports").valueStream().map(each -> each.get("id").asText()).toList()) {
        for (String file :
            List.of(
                "report.pdf",
                "patient-report.pdf",
                "fhir",
                "letter.pdf?number=1",
                "letter.pdf?number=2")) {
          Response document = staff.send("GET", "reports/" + report + "/" + file, null);
          if (document.statusCode() == 404
              && file.startsWith("letter")
              && !hashes.containsKey(report + file)) {
            continue;
          }
          assertThat(document.statusCode()).isEqualTo(200);
          String hash = Tokens.sha256(document.asByteArray());
          assertThat(hashes.computeIfAbsent(report + file, unused -> hash))
              .as(file)
              .isEqualTo(hash);
        }
      }
    }

    /** By the nights' own clocks, and not by which of them the study says that it counts. */
    private void checkHours(JsonNode now) {
      Set<Long> minutes = new HashSet<>();
      for (JsonNode night : now.get("nights")) {
        if (night.hasNonNull("result")) {
          long first = Instant.parse(night.get("startedAt").asText()).getEpochSecond() / 60;
          LongStream.rangeClosed(first, first + night.at("/result/recordingSeconds").asLong() / 60)
              .forEach(minutes::add);
        }
      }
      assertThat(now.hasNonNull("index")).isEqualTo(!minutes.isEmpty());
      assertThat(now.at("/index/seconds").asDouble())
          .as("the hours counted")
          .isLessThanOrEqualTo(60.0 * minutes.size());
    }

    /** With an analysis under way. */
    private void erase() {
      reanalyse();
      String patient = "patients/" + study.patientId;
      assertThat(
              send(
                  "erase",
                  study.clinic.admin,
                  "POST",
                  patient + "/erasure",
                  Map.of("mrn", get(patient).get("mrn").asText())))
          .isTrue();
      assertThat(staff.refusal("GET", study.path, null)).startsWith("404");
      await()
          .atMost(Duration.ofMinutes(1))
          .ignoreExceptions()
          .until(
              () ->
                  Backstage.sql(
                              "select 1 from scheduled_tasks where starts_with(task_instance, '"
                                  + study.clinic.id
                                  + "')")
                          .isEmpty()
                      && Backstage.files(Backstage.blobs(study.clinic.id)).isEmpty());
    }
  }
}
