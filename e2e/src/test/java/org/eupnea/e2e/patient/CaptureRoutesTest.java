package org.eupnea.e2e.patient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eupnea.e2e.harness.Api;
import org.eupnea.e2e.harness.Uploader;
import org.eupnea.engine.capture.Chunk;
import org.eupnea.engine.simulation.Scenario;
import org.junit.jupiter.api.Test;

/** The routes behind the patient's page, with what a page should never send and sometimes does. */
class CaptureRoutesTest extends PatientTest {
  private static final List<Chunk> NIGHT =
      Uploader.chunksOf(Scenario.of(1).withHours(0.1).withDropouts(0));

  private final String url = product.url();

  private HttpRequest.Builder request(String method, String path, String token, Object body) {
    return Api.request(method, url + "/capture/v1/" + path, token, body);
  }

  private HttpRequest.Builder confirm(String birthDate) {
    return request("POST", "visits", order.token(), Map.of("birthDate", birthDate));
  }

  private String visit() {
    return answer(confirm(Api.BIRTH_DATE)).get("credential").asText();
  }

  private static JsonNode answer(HttpRequest.Builder request) {
    return Api.json(Api.send(request));
  }

  private static void assertRefused(HttpRequest.Builder request, int status, String words) {
    assertThatThrownBy(() -> Api.send(request))
        .hasMessageContaining("answered " + status)
        .hasMessageContaining(words);
  }

  private void age(String column, String interval) {
    product.sql(
        "update capture set " + column + " = now() - ?::interval where study_id = ?",
        interval,
        order.studyId());
  }

  private void sweepUntil(String state) {
    await()
        .atMost(Duration.ofMinutes(1))
        .pollInterval(Duration.ofSeconds(1))
        .until(
            () -> {
              product.sql(
                  "update scheduled_tasks set execution_time = now() where task_name = 'sweep-captures' and not picked");
              return product
                  .sql("select state from capture where study_id = ?", order.studyId())
                  .contains(state);
            });
  }

  @Test
  void aRepeatedChunkIsHarmlessAndAConflictingOrDamagedOneIsRefused() {
    Uploader phone = Uploader.begin(url, order);
    assertThat(answer(phone.upload(url, NIGHT.subList(0, 2))).get("chunks").asInt()).isEqualTo(2);
    assertThat(answer(phone.upload(url, NIGHT.subList(1, 3))).get("chunks").asInt()).isEqualTo(3);
    Chunk other = Uploader.chunksOf(Scenario.of(2).withHours(0.1)).get(0);
    assertRefused(phone.upload(url, List.of(NIGHT.get(3), other)), 409, "conflictingChunk");
    String chunks = "nights/" + phone.nightId() + "/chunks";
    byte[] damaged = NIGHT.get(3).bytes().clone();
    damaged[100]++;
    assertRefused(request("POST", chunks, phone.key(), damaged), 400, "checksum");
    assertRefused(
        request("POST", chunks, phone.key(), Arrays.copyOf(damaged, 50)), 400, "cut short");
    assertRefused(request("POST", chunks, phone.key(), new byte[3 << 20]), 413, "at most 2 MB");
    assertThat(answer(phone.close(url)).get("chunks").asInt()).isEqualTo(3);
    Api.send(phone.close(url));
    assertThat(api.result(order.studyId()).get("recordingSeconds").asDouble())
        .isBetween(89.0, 91.0);
  }

  @Test
  void eachKindOfTokenOpensOnlyItsOwnRoutesAndItsOwnNight() {
    Uploader phone = Uploader.begin(url, order);
    Uploader stranger = Uploader.begin(url, api.order(1));
    String visit = visit();
    assertRefused(request("GET", "study", order.token(), null), 401, "unknownLink");
    assertRefused(request("GET", "study", phone.key(), null), 401, "unknownLink");
    assertRefused(
        request("GET", "nights/" + phone.nightId(), phone.key(), null), 401, "unknownLink");
    assertRefused(new Uploader(null, phone.nightId(), visit).close(url), 401, "unknownLink");
    assertRefused(
        new Uploader(null, stranger.nightId(), phone.key()).close(url), 404, "unknownNight");
    assertRefused(request("GET", "nights/" + stranger.nightId(), visit, null), 404, "unknownNight");
    assertRefused(request("GET", "report.pdf", visit, null), 404, "released report");
    assertRefused(
        request(
            "PUT", "nights/" + phone.nightId() + "/clips/0?kind=pause", phone.key(), new byte[99]),
        403,
        "noConsent");
  }

  @Test
  void wrongDatesOfBirthLockTheLinkButNotTheNightThatHasBegun() {
    Uploader phone = Uploader.begin(url, order);
    for (int round = 0; round < 3; round++) {
      for (int left = 4; left >= 0; left--) {
        assertRefused(confirm("1954-03-22"), 403, "\"triesLeft\":" + left);
      }
      assertRefused(
          confirm(Api.BIRTH_DATE), round < 2 ? 429 : 410, round < 2 ? "15 minutes" : "locked");
      product.sql(
          "update birth_date_tries set failed_at = now() - interval '16 minutes' from link where link_hash = token_hash and study_id = ?",
          order.studyId());
    }
    assertThat(answer(phone.upload(url, NIGHT)).get("chunks").asInt()).isEqualTo(NIGHT.size());
  }

  @Test
  void aNightOutlivesItsLinkBySevenDaysEvenIfItBeganOffline() {
    Uploader phone = Uploader.begin(url, order);
    String visit = visit();
    product.sql(
        "update link set expires_at = now() - interval '6 days' where study_id = ?",
        order.studyId());
    assertRefused(request("GET", "study", visit, null), 410, "expired");
    Api.send(phone.upload(url, NIGHT));
    for (int hoursAgo : new int[] {143, 145}) {
      String began = Instant.now().minus(Duration.ofHours(hoursAgo)).toString();
      Map<String, String> night =
          Map.of("key", phone.key().substring(3) + hoursAgo, "startedAt", began, "zone", "UTC");
      HttpRequest.Builder register = request("PUT", "nights/" + UUID.randomUUID(), visit, night);
      if (hoursAgo > 6 * 24) {
        Api.send(register);
      } else {
        assertRefused(register, 410, "expired");
      }
    }
    product.sql(
        "update link set expires_at = now() - interval '8 days' where study_id = ?",
        order.studyId());
    assertRefused(phone.close(url), 410, "more than 7 days");
  }

  @Test
  void theServerClosesAnAbandonedNightPacksItAndAnalysesItAgainForLateChunks() {
    Uploader phone = Uploader.begin(url, order);
    NIGHT.subList(0, 4).forEach(chunk -> Api.send(phone.upload(url, List.of(chunk))));
    age("created_at", "11 hours");
    age("heard_at", "7 hours");
    sweepUntil("packed");
    assertThat(api.result(order.studyId()).get("recordingSeconds").asDouble())
        .isBetween(119.0, 121.0);
    assertThat(
            product.sql(
                "select cardinality(numbers) from chunk_batch join capture using (night_id) where study_id = ?",
                order.studyId()))
        .containsExactly("4");

    Api.send(phone.upload(url, NIGHT));
    age("heard_at", "11 minutes");
    sweepUntil("closed");
    assertThat(api.result(order.studyId()).get("recordingSeconds").asInt()).isEqualTo(360);
  }

  @Test
  void aClinicThatWithholdsResultsTellsThePatientOnlyWhetherTheNightWasUsable() {
    Api withholding = new Api(product, 0);
    Api.Order study = withholding.order(2);
    Uploader phone = Uploader.begin(url, study);
    List<Chunk> night = Uploader.chunksOf(Scenario.of(1).withHours(2.2));
    for (int from = 0; from < night.size(); from += 50) {
      Api.send(phone.upload(url, night.subList(from, Math.min(night.size(), from + 50))));
    }
    Api.send(phone.close(url));
    withholding.result(study.studyId());
    JsonNode visit =
        answer(request("POST", "visits", study.token(), Map.of("birthDate", Api.BIRTH_DATE)));
    assertThat(visit.get("study").toString()).contains("\"nightsDone\":1", "\"mayRecord\":true");
    JsonNode outcome =
        answer(request("GET", "nights/" + phone.nightId(), visit.get("credential").asText(), null))
            .get("outcome");
    assertThat(outcome.at("/usability/valid").asBoolean()).isTrue();
    assertThat(outcome.toString()).doesNotContain("perHour", "severity", "pnea");

    // A night that waits for another analysis is still one night.
    String setStatus = "update night set status = ? where study_id = ?";
    product.sql(setStatus, "QUEUED", study.studyId());
    assertThat(answer(request("GET", "study", visit.get("credential").asText(), null)).toString())
        .contains("\"nightsDone\":1", "\"mayRecord\":true");
    product.sql(setStatus, "ANALYSED", study.studyId());
  }

  @Test
  void aTokenIsLimitedTo600RequestsAMinute() {
    assertThatThrownBy(
            () -> {
              for (int i = 0; i < 1300; i++) {
                Api.send(request("GET", "link", order.token(), null));
              }
            })
        .hasMessageContaining("answered 429")
        .hasMessageContaining("600 requests a minute");
  }
}
