package org.eupnea.backend.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.eupnea.backend.blob.Blobs;
import org.eupnea.backend.support.Backstage;
import org.eupnea.backend.support.Caller;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestPhone;
import org.eupnea.backend.support.TestStudy;
import org.eupnea.backend.web.Tokens;
import org.eupnea.engine.recording.Sensor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Ordinary actions that must not bend or destroy what was signed. */
@QuarkusTest
class SignedRecordTest {
  private static final byte[] NIGHT = Simulated.recentNight(2, 20, Sensor.FLOW);
  private static final byte[] UNREADABLE = "These are notes\nand no table".getBytes(UTF_8);
  private static final Map<String, Object> AMENDMENT = Map.of("amendmentReason", "A correction");

  @Inject Blobs blobs;

  private TestStudy study;
  private Caller staff;

  @BeforeEach
  void analyseANight() {
    study = new TestStudy();
    staff = study.clinic.technician;
    study.analyse(NIGHT);
  }

  @Test
  void aFailedReanalysisLeavesTheSignedNightStanding() {
    String sha256 = study.sign(Map.of()).getString("sha256");
    JsonPath after =
        study.clinic.analyse(study.id, Map.of("night.edf", NIGHT, "oximeter.csv", UNREADABLE));
    assertThat(after.getString("status")).isEqualTo("signed");
    assertThat(after.getString("nights[0].status")).isEqualTo("analysed");
    assertThat(after.getString("nights[0].failure")).contains("oximeter.csv");
    assertThat(after.getList("nights[0].files.name")).containsExactly("night.edf");
    assertThat(study.page())
        .contains("keeps its earlier result")
        .doesNotContain("Remove the night");
    assertThat(staff.refusal("DELETE", study.night(), null)).startsWith("409");
    assertThat(Tokens.sha256(staff.download(study.path + "/report.pdf"))).isEqualTo(sha256);
    assertThat(staff.download(study.night() + "/signals.edf")).isNotEmpty();
    assertThat(study.sign(AMENDMENT).getInt("number")).isEqualTo(2);
  }

  @Test
  void aWrongFileThatIsRemovedAgainLeavesTheSignatureAsItWas() {
    study.sign(Map.of());
    JsonPath failed = study.analyse(UNREADABLE);
    assertThat(failed.getString("status")).isEqualTo("failed");
    staff.ok(
        "DELETE", "nights/" + failed.getString("nights.find { it.status == 'failed' }.id"), null);
    assertThat(study.status()).isEqualTo("signed");
  }

  @Test
  void aSignedNightSurvivesComingAgainAmongACardsLooseFiles() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (ZipInputStream card = new ZipInputStream(new ByteArrayInputStream(Simulated.card(3, 3)))) {
      for (ZipEntry entry = card.getNextEntry(); entry != null; entry = card.getNextEntry()) {
        files.put(entry.getName(), card.readAllBytes());
      }
    }
    TestStudy other = new TestStudy();
    String first = files.keySet().iterator().next();
    String nightId =
        other.clinic.analyse(other.id, Map.of(first, files.get(first))).getString("nights[0].id");
    other.sign(Map.of());
    JsonPath after = other.clinic.analyse(other.id, files);
    assertThat(after.getList("nights.id")).hasSize(2).startsWith(nightId);
    assertThat(after.getList("nights.collect { it.files.size() }")).containsExactly(1, 1);
    assertThat(after.getList("nights.failure")).containsOnlyNulls();
  }

  @Test
  void aRenameReopensTheStudyAndEveryDocumentKeepsTheSignedPerson() {
    String report = "reports/" + study.sign(Map.of()).getString("id");
    study.changePatient("phone", "555 0100");
    assertThat(study.status()).isEqualTo("signed");
    study.changePatient("familyName", "Other");
    assertThat(study.status()).isEqualTo("to_review");
    assertThat(staff.refusal("GET", study.path + "/letter.pdf", null)).startsWith("409");
    for (String file : List.of("report.pdf", "patient-report.pdf", "letter.pdf")) {
      assertThat(TestStudy.textOf(staff.download(report + "/" + file)))
          .contains("Original")
          .doesNotContain("Other");
    }
    assertThat(study.read().getString("reports[0].basis.person.familyName")).isEqualTo("Original");
  }

  @Test
  void everyStoredDocumentIsCheckedAgainstItsHash() {
    String reportId = study.sign(Map.of()).getString("id");
    Map.of("clinical", "report.pdf", "patient", "patient-report.pdf", "letter-1", "letter.pdf")
        .forEach(
            (version, file) -> {
              String key =
                  "patients/" + study.patientId + "/reports/" + reportId + "/" + version + ".pdf";
              study.clinic.inside(() -> blobs.put(key, UNREADABLE));
              assertThat(staff.refusal("GET", study.path + "/" + file, null))
                  .contains("missing or damaged");
            });
  }

  @Test
  void aNightsOwnExportDoesNotCountTwice() {
    TestStudy two = new TestStudy(study.clinic, Map.of("nights", 2));
    Map<String, Object> index =
        two.analyse(Simulated.recentNight(3, 20, Sensor.FLOW)).getMap("index");
    String original = two.read().getString("nights[0].id");
    JsonPath after = two.analyse(staff.download(two.night() + "/signals.edf"));
    assertThat(after.getMap("index")).isEqualTo(index);
    assertThat(after.getString("status")).isEqualTo("recording");
    assertThat(after.getList("nights.supersededBy")).containsExactly(null, original);
    assertThat(two.page()).contains("Not counted");
    assertThat(two.document("report.pdf", "exported"))
        .contains("1 of 1 night valid", "An export of", "is not counted");
    assertThat(two.analyse(Simulated.recentNight(4, 20, Sensor.FLOW)).getString("status"))
        .isEqualTo("to_review");
  }

  @Test
  void aCorrectedClockTakesEachEditAlongWithItsOwnSignal() {
    byte[] oximeter =
        Simulated.edf(
            Simulated.evening(2).minusHours(1),
            null,
            Simulated.recording(20, Sensor.SPO2).channels(),
            List.of());
    study.clinic.analyse(study.id, Map.of("night.edf", NIGHT, "oximeter.edf", oximeter));
    String apneas = "result.events.findAll { it.type.endsWith('apnea') }";
    List<Map<String, Object>> deleted =
        staff.get(study.night()).<Map<String, Object>>getList(apneas).subList(0, 5);
    JsonPath edited =
        study.edit(
            Map.of(
                "removed",
                deleted,
                "excluded",
                List.of(Map.of("onsetSeconds", 100, "durationSeconds", 3530)),
                "excludedChannels",
                List.of(Map.of("channel", "spo2", "onsetSeconds", 4000, "durationSeconds", 60)),
                "sleepStartSeconds",
                50));
    byte[] excludedReadings = excludedReadings();
    // Each file in turn: the oximeter's joins the flow, and the flow's then goes an hour ahead.
    for (String offsets :
        List.of(
            "{\"file\": \"oximeter.edf\", \"seconds\": 3600}",
            "{\"file\": \"night.edf\", \"seconds\": -3600}")) {
      staff.post(study.night() + "/analyses", "{\"reading\": {\"offsets\": [" + offsets + "]}}");
      JsonPath after = staff.get(study.night());
      assertThat(after.getList(apneas)).hasSameSizeAs(edited.getList(apneas));
      assertThat(after.getDouble("edits.removed[0].onsetSeconds"))
          .isCloseTo(edited.getDouble("edits.removed[0].onsetSeconds") - 3600, within(0.1));
      assertThat(after.getDouble("edits.excluded[0].durationSeconds")).isEqualTo(30);
      assertThat(excludedReadings()).isEqualTo(excludedReadings);
      study.edit(after.getMap("edits"));
    }
  }

  private byte[] excludedReadings() {
    int second = (int) staff.get(study.night()).getDouble("edits.excludedChannels[0].onsetSeconds");
    return Arrays.copyOfRange(
        staff.download(study.night() + "/traces/spo2"),
        second * Float.BYTES,
        (second + 600) * Float.BYTES);
  }

  @Test
  void editsKeepTheirHistoryAndAReportNamesTheVersionThatWasSigned() {
    study.edit(Map.of("sleepStartSeconds", 60));
    int signed = study.sign(Map.of()).getInt("basis.nights[0].version");
    study.clinic.physician.put(study.night() + "/edits", study.editing(Map.of()));
    JsonPath history = staff.get(study.night() + "/edits");
    assertThat(history.getList("items.edits.sleepStartSeconds")).containsExactly(null, 60f);
    assertThat(history.getList("items.version")).containsExactly(signed + 1, signed);
    assertThat(history.getString("items[0].madeBy")).isEqualTo("A physician");
  }

  @Test
  void aPatientsAnswersAreWholeOrRefusedAndNeverReopenASignedStudy() {
    TestPhone phone = study.phone();
    for (String question : List.of("sleepiness", "conditions", "sharesRoom")) {
      Map<String, Object> answers = new HashMap<>(TestStudy.LOW_RISK);
      answers.remove(question);
      assertThat(phone.put("questionnaire", answers).statusCode()).as(question).isEqualTo(400);
    }
    study.sign(Map.of());
    assertThat(phone.put("questionnaire", TestStudy.LOW_RISK).jsonPath().getString("code"))
        .isEqualTo("signed");
    assertThat(study.status()).isEqualTo("signed");
    assertThat(study.read().getMap("questionnaire")).isNull();
  }

  @Test
  void anAmendmentKeepsThePhysiciansDecisionUntilTheyChangeIt() {
    Map<String, Object> decision =
        Map.of(
            "outcome",
            "specialist",
            "overrideReason",
            "A driver",
            "diagnosis",
            "severe",
            "urgent",
            true,
            "patientMessage",
            "Call us.");
    study.sign(decision);
    study.edit(Map.of("sleepStartSeconds", 60));
    assertThat(study.page())
        .contains(
            "value=\"specialist\" selected",
            "value=\"A driver\"",
            "value=\"severe\" selected",
            "Call us.</textarea>");
    assertThat(study.sign(AMENDMENT).getMap("basis.decision")).containsAllEntriesOf(decision);
    assertThat(
            study
                .sign(Map.of("amendmentReason", "Second thoughts", "afresh", true))
                .getMap("basis.decision"))
        .containsEntry("outcome", "lab_study")
        .containsEntry("diagnosis", null);
  }

  @Test
  void anOverrideThatClearsIsNotKeptUnseenAgainstANewRecommendation() {
    study.sign(Map.of("outcome", "no_referral", "overrideReason", "Artefact"));
    study.analyse(Simulated.recentNight(1, 70, Sensor.FLOW));
    assertThat(study.refusalToSign(AMENDMENT)).contains("Choose the outcome again");
  }

  @Test
  void aSentReferralKeepsItsNameAndItsLetterAndAnotherOutcomeGetsANewOne() {
    String report = "reports/" + study.sign(Map.of()).getString("id");
    staff.put(
        study.path + "/referral", Map.of("progress", "sent", "recipient", "First Laboratory"));
    byte[] letter = staff.download(study.path + "/letter.pdf");
    assertThat(
            study.analyse(Simulated.recentNight(1, 70, Sensor.FLOW)).getString("referral.outcome"))
        .isEqualTo("treatment");
    assertThat(staff.get("worklist?queue=referrals").getList("items.note"))
        .containsExactly("Lab study, sent");

    study.sign(AMENDMENT);
    assertThat(study.read().getMap("referral"))
        .containsEntry("progress", "to_send")
        .containsEntry("recipient", null);
    assertThat(study.document("letter.pdf", "replacing"))
        .contains("auto-CPAP", "replaces an earlier referral (lab study)")
        .doesNotContain("First Laboratory");
    assertThat(study.page()).contains("sent to First Laboratory. Tell its addressee");
    assertThat(staff.download(report + "/letter.pdf")).isEqualTo(letter);
  }

  @Test
  void aCorrectedTimeZoneRepairsTheNightsThatAreNotSignedAndLeavesTheirEdits() {
    study.edit(Map.of("sleepStartSeconds", 60));
    study.changePatient("timeZone", "Asia/Tokyo");
    Instant inTokyo = Simulated.evening(2).atZone(ZoneId.of("Asia/Tokyo")).toInstant();
    assertThat(study.read().getString("nights[0].startedAt")).isEqualTo(inTokyo.toString());
    assertThat(staff.get(study.night()).getDouble("edits.sleepStartSeconds")).isEqualTo(60);
    study.sign(Map.of());
    study.changePatient("timeZone", "America/Lima");
    assertThat(study.status()).isEqualTo("signed");
    assertThat(study.read().getString("nights[0].startedAt")).isEqualTo(inTokyo.toString());
  }

  @Test
  void readsDoNotWaitForAChangeThatHoldsTheStudy() throws SQLException {
    study.sign(Map.of());
    try (Connection other = Backstage.superuser()) {
      other.setAutoCommit(false);
      Backstage.sql(other, "select 1 from study where id = '" + study.id + "' for update");
      FutureTask<Void> reads =
          new FutureTask<>(
              () -> {
                Stream.of("", "/report.pdf", "/patient-report.pdf", "/letter.pdf", "/fhir")
                    .forEach(file -> staff.download(study.path + file));
                study.page();
              },
              null);
      new Thread(reads).start();
      assertThat(reads).succeedsWithin(Duration.ofMinutes(1));
    }
  }
}
