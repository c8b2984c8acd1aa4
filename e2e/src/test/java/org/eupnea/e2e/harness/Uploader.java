package org.eupnea.e2e.harness;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.eupnea.engine.capture.Chunk;
import org.eupnea.engine.capture.NightRecorder;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;

/** A phone without a browser: it makes the page's requests, to whichever node it is given. */
public record Uploader(UUID studyId, UUID nightId, String key) {
  public static List<Chunk> chunksOf(Scenario scenario) {
    return NightRecorder.chunksOf(
        SimulatedNight.of(scenario).recording(Set.of(Sensor.SOUND)).sound());
  }

  /** Confirms the date of birth, consents and begins a night. */
  public static Uploader begin(String url, Api.Order order) {
    String root = url + "/capture/v1/";
    String visit =
        Api.json(
                Api.send(
                    Api.request(
                        "POST",
                        root + "visits",
                        order.token(),
                        Map.of("birthDate", Api.BIRTH_DATE))))
            .get("credential")
            .asText();
    Api.send(
        Api.request(
            "PUT",
            root + "consent",
            visit,
            Map.of("version", "test", "language", "en", "clips", false)));
    String key = ("" + UUID.randomUUID() + UUID.randomUUID()).replace("-", "");
    Uploader phone = new Uploader(order.studyId(), UUID.randomUUID(), key);
    Map<String, String> beginning =
        Map.of("key", key, "startedAt", Instant.now().toString(), "zone", "UTC");
    Api.send(Api.request("PUT", root + "nights/" + phone.nightId, visit, beginning));
    return phone;
  }

  public HttpRequest.Builder upload(String url, List<Chunk> chunks) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    chunks.forEach(chunk -> body.writeBytes(chunk.bytes()));
    return Api.request(
        "POST", url + "/capture/v1/nights/" + nightId + "/chunks", key, body.toByteArray());
  }

  public HttpRequest.Builder close(String url) {
    return Api.request("POST", url + "/capture/v1/nights/" + nightId + "/close", key, Map.of());
  }
}
