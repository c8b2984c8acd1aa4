package org.eupnea.backend.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestClinic;
import org.eupnea.backend.support.TestStudy;
import org.eupnea.engine.Engine;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.eupnea.formats.NightReader;
import org.eupnea.formats.source.ReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class ValidationTest {
  private TestClinic clinic;

  @BeforeEach
  void open() {
    clinic = new TestClinic();
  }

  /** The recorder is switched on five minutes after the phone, and its clock is this far ahead. */
  private TestStudy pair(int eventsPerHour, int aheadSeconds) {
    TestStudy study = new TestStudy(clinic, Map.of());
    Scenario scenario =
        Scenario.of(eventsPerHour).withHours(2.3).withEventsPerHour(eventsPerHour).withDropouts(0);
    LocalDateTime evening = Simulated.evening(2);
    study
        .phone()
        .begin(evening.atZone(ZoneId.of("Europe/Berlin")).toInstant(), "bedside")
        .record(scenario);
    List<Channel> flow =
        SimulatedNight.of(scenario).recording(Set.of(Sensor.FLOW)).channels().stream()
            .map(channel -> channel.shifted(-300))
            .toList();
    study.analyse(Simulated.edf(evening.plusSeconds(300 + aheadSeconds), null, flow, List.of()));
    return study;
  }

  private JsonPath validationWhen(Predicate<JsonPath> ready) {
    return await()
        .atMost(Duration.ofMinutes(2))
        .pollInSameThread()
        .until(() -> clinic.client.get("validation"), ready);
  }

  private static Map<String, byte[]> unzip(byte[] archive) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        files.put(entry.getName(), zip.readAllBytes());
      }
    }
    return files;
  }

  @Test
  void theRecorderDecidesAndThePairIsAlignedKeptAndExported(@TempDir Path folder)
      throws IOException {
    assertThat(clinic.physician.page("/validation")).contains("No paired night yet");
    TestStudy study = pair(35, 420);
    JsonPath validation = validationWhen(now -> now.getList("pairs").size() == 1);
    assertThat(validation.getBoolean("pairs[0].alignedBySignals")).isTrue();
    assertThat(validation.getDouble("pairs[0].sharedSeconds"))
        .isCloseTo(2.3 * 3600 - 300, within(5.0));
    assertThat(validation.getDouble("pairs[0].phonePerHour"))
        .isCloseTo(validation.getDouble("pairs[0].recorderPerHour"), within(6.0));
    assertThat(study.read().getString("referral.outcome")).isEqualTo("treatment");
    assertThat(new TestClinic().client.get("validation").getList("pairs")).isEmpty();
    assertThat(clinic.technician.refusal("GET", "validation/pairs.zip", null)).startsWith("403");

    Map<String, byte[]> files = unzip(clinic.physician.download("validation/pairs.zip"));
    assertThat(files)
        .containsOnlyKeys(
            "pairs/nights.csv",
            "pairs/0001/sound.chunks",
            "pairs/0001/events.csv",
            "pairs/0001/scored.csv");
    assertThat(files.values())
        .noneMatch(
            bytes ->
                Stream.of("Original", study.id, study.patientId)
                    .anyMatch(new String(bytes, UTF_8)::contains));
    Path sound = Files.write(folder.resolve("sound.chunks"), files.get("pairs/0001/sound.chunks"));
    List<Event> heard =
        Engine.analyse(
                NightReader.read(List.of(sound), ReadOptions.DEFAULT).recording(), Settings.DEFAULT)
            .events();
    List<Double> onsets =
        new String(files.get("pairs/0001/events.csv"), UTF_8)
            .lines()
            .skip(1)
            .map(line -> Double.valueOf(line.split(",", -1)[0]))
            .toList();
    assertThat(onsets)
        .filteredOn(
            onset ->
                heard.stream()
                    .anyMatch(
                        event ->
                            event.type().isApneaOrHypopnea()
                                && Math.abs(event.onsetSeconds() - onset) < 6))
        .hasSizeGreaterThan((int) (0.8 * onsets.size()));
  }

  @Test
  void theFiguresFollowAReviewOfTheRecorderAndTheRemovalOfANight() {
    TestStudy severe = pair(40, 0);
    pair(4, 0);
    JsonPath before = validationWhen(now -> now.getList("pairs").size() == 2);
    assertThat(before.getInt("patients")).isEqualTo(2);
    assertThat(before.getDouble("groups[0].agreement.sensitivity.value")).isEqualTo(1);
    assertThat(before.getDouble("groups[0].agreement.specificity.value")).isEqualTo(1);
    assertThat(before.getDouble("groups[0].agreement.bias.value")).isCloseTo(0, within(4.0));
    assertThat(clinic.technician.page("/validation"))
        .contains("2 paired nights of 2 patients", "100 %");

    String recorder =
        "nights/" + severe.read().getString("nights.find { it.source == 'upload' }.id");
    int version = clinic.client.get(recorder).getInt("version");
    clinic.client.put(
        recorder + "/edits", Map.of("version", version, "edits", Map.of("sleepEndSeconds", 3000)));
    validationWhen(now -> now.getList("pairs").size() == 1);
    clinic.client.put(recorder + "/edits", Map.of("version", version + 1, "edits", Map.of()));
    validationWhen(now -> now.getList("pairs").size() == 2);
    clinic.client.ok("DELETE", recorder, null);
    assertThat(clinic.client.get("validation").getList("pairs")).hasSize(1);
  }
}
