package org.eupnea.backend.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.eupnea.backend.analysis.RecountJob;
import org.eupnea.backend.referral.Diagnosis;
import org.eupnea.backend.support.Backstage;
import org.eupnea.backend.support.Caller;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestClinic;
import org.eupnea.backend.support.TestPhone;
import org.eupnea.backend.support.TestStudy;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.referral.Outcome;
import org.eupnea.engine.result.NoticeKind;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DoubtsTest {
  private static final String FAN = NoticeKind.MACHINE_NOISE.notice().text();
  private static final String UNKNOWN = "A doubt of a later engine.";

  private static final Scenario QUIET =
      Scenario.of(1).withHours(2.2).withEventsPerHour(0).withDropouts(0).withWakeShare(0.02);

  @Inject RecountJob recount;

  /** Whatever the engine hears, the study's analyses then have these two doubts. */
  private void doubt(TestStudy study) {
    Backstage.sql(
        "update analysis set result = (result::jsonb || jsonb_build_object('doubts', array['%s', '%s'], 'doubtCodes', array['machine_noise', 'from_the_future']))::text where night_id in (select id from night where study_id = '%s')"
            .formatted(FAN, UNKNOWN, study.id));
    study.clinic.inside(() -> recount.run(UUID.fromString(study.id)));
  }

  @Test
  void anotherPatientsFileStandsOutAndMustBeAcknowledgedOnThePageButNotByAProgram() {
    TestStudy first = new TestStudy();
    byte[] night = Simulated.recentNight(2, 55, Sensor.FLOW);
    assertThat(first.analyse(night).getList("doubts")).isEmpty();
    assertThat(first.page()).doesNotContain("class=\"doubts\"");
    TestStudy study = new TestStudy(first.clinic, Map.of());
    assertThat(study.analyse(night).getMap("referral"))
        .containsEntry("outcome", "lab_study")
        .containsEntry("rule", "doubted_identity");
    assertThat(study.clinic.client.get("worklist").getList("items.doubtCodes"))
        .containsExactly(List.of(), List.of("other_patient"));
    assertThat(study.page())
        .containsPattern("class=\"doubts\">\\s*<h3>In doubt</h3>\\s*<ul><li>The same file")
        .contains("name=\"acknowledged[]\" value=\"other_patient\"");
    assertThat(first.page()).contains("also in <a href=\"/" + study.path);
    assertThat(study.refusalToSign(Map.of("acknowledged", List.of(""))))
        .contains("400", "uploaded for another patient");

    study.sign(Map.of());
    assertThat(study.document("report.pdf", "unacknowledged"))
        .contains("Doubts that stood at signing", "uploaded for another patient");
    study.sign(Map.of("amendmentReason", "Checked", "acknowledged", List.of("other_patient")));
    assertThat(study.document("report.pdf", "acknowledged"))
        .contains("the physician has acknowledged");
  }

  @Test
  void aNightLongBeforeItsOrderOrAfterItsUploadIsDoubted() {
    for (int daysAgo : List.of(800, -400, 20)) {
      JsonPath study = new TestStudy().analyse(Simulated.recentNight(daysAgo, 20, Sensor.FLOW));
      assertThat(study.getList("doubts.code"))
          .isEqualTo(daysAgo == 20 ? List.of() : List.of("odd_date"));
    }
  }

  @Test
  void aSignalsDoubtStandsWhereverTheIndexDoes() {
    TestStudy study = new TestStudy();
    study.analyse(Simulated.recentNight(2, 20, Sensor.FLOW));
    doubt(study);
    Caller staff = study.clinic.technician;
    assertThat(List.of(staff.page("/"), staff.page("/patients/" + study.patientId)))
        .allMatch(page -> page.contains("Doubt: Machine noise"));
    assertThat(staff.get(study.night()).getList("doubts.text")).containsExactly(FAN, UNKNOWN);
    study.sign(Map.of());
    assertThat(
            List.of(
                study.page(),
                study.document("report.pdf", "doubted"),
                study.document("letter.pdf", "doubted"),
                study.fhir().getString("entry[0].resource.conclusion")))
        .allSatisfy(text -> assertThat(text).contains("Doubted: findings", FAN, UNKNOWN));
    assertThat(study.fhir().getList("entry[0].resource.conclusionCode.coding.code.flatten()"))
        .containsExactly("machine_noise", "from_the_future");
    assertThat(
            study
                .fhir()
                .getString("entry.resource.find { it.code?.coding?.code == ['index'] }.note"))
        .contains(FAN);
    assertThat(study.document("patient-report.pdf", "doubted"))
        .contains("A fan or another machine", "Your clinic can tell you more", "count is in doubt")
        .doesNotContain("moderate");
  }

  @Test
  void aDoubtedLowNightIsRepeatedOnceLikeAFailedOneAndThePatientIsToldWhatToChange() {
    TestStudy study = new TestStudy();
    study.changePatient("language", "es");
    TestPhone phone = study.phone();
    TestPhone.Begun night = phone.begin(Instant.now().minus(Duration.ofHours(9)), "bedside");
    night.record(QUIET);
    assertThat(study.read().getMap("index")).isNotNull();
    doubt(study);
    assertThat(study.read().getString("referral.rule")).isEqualTo("doubted_night");
    assertThat(phone.get(night.path()).getList("outcome.usability.doubtCodes"))
        .startsWith("machine_noise");
    assertThat(phone.get("study").getMap(""))
        .containsEntry("nightsDone", 0)
        .containsEntry("mayRecord", true);
    study.sign(Map.of());
    assertThat(study.document("report.pdf", "fan"))
        .contains("Doubted: a low index", "Repeat the home test")
        .doesNotContain("was not shown");
    assertThat(study.document("patient-report.pdf", "fan"))
        .contains("Un ventilador", "Apague los ventiladores")
        .doesNotContain("Son pocas");

    JsonPath again =
        study.clinic.analyse(
            study.clinic.study(study.patientId),
            Simulated.edf(
                Simulated.evening(0),
                null,
                SimulatedNight.of(Scenario.of(1).withHours(0.5))
                    .recording(Set.of(Sensor.FLOW))
                    .channels(),
                List.of()));
    assertThat(again.getString("referral.outcome")).isEqualTo("lab_study");
    assertThat(
            TestStudy.textOf(
                study.clinic.client.download(
                    "studies/" + again.getString("id") + "/patient-report.pdf")))
        .contains("menos de 2 horas");
  }

  @Test
  void inASharedRoomACannulaShowsWhoseBreathingItIs() {
    for (String placement : List.of("bedside", "cannula")) {
      TestStudy study = new TestStudy();
      study.answer(Map.of("sharesRoom", true));
      study.phone().begin(Instant.now(), placement).record(QUIET);
      assertThat(study.read().getString("referral.rule"))
          .isEqualTo(placement.equals("bedside") ? "shared_room" : "short_night");
    }
  }

  @Test
  void aMonitoredPatientsDoubtedNightsAreMarked() {
    TestStudy study = new TestStudy(new TestClinic(), Map.of("monitoring", true));
    study.analyse(Simulated.night(20));
    assertThat(study.page()).doesNotContain("doubted");
    doubt(study);
    assertThat(study.clinic.client.get(study.path + "/trend").getList("nights[0].doubts.text"))
        .containsExactly(FAN, UNKNOWN);
    assertThat(study.clinic.admin.page("/patients/" + study.patientId)).contains("(doubted)", FAN);
  }

  @Test
  void thePatientsVersionHasTheSameSentencesInBothLanguages() throws IOException {
    List<Properties> languages = new ArrayList<>();
    for (String language : List.of("en", "es")) {
      Properties texts = new Properties();
      try (InputStream in =
          getClass().getResourceAsStream("/report/patient-" + language + ".properties")) {
        texts.load(in);
      }
      languages.add(texts);
    }
    assertThat(languages.get(1).keySet()).isEqualTo(languages.get(0).keySet());
    Stream.of(Outcome.values())
        .forEach(
            outcome -> assertThat(languages.get(0)).containsKey("outcome." + Show.wire(outcome)));
    Stream.of(Diagnosis.values())
        .forEach(each -> assertThat(languages.get(0)).containsKey("diagnosis." + Show.wire(each)));
  }
}
