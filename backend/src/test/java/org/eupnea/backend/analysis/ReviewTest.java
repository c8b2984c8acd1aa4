package org.eupnea.backend.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestClinic;
import org.eupnea.formats.NightReader;
import org.eupnea.formats.source.Annotation;
import org.eupnea.formats.source.ReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
class ReviewTest {
  private TestClinic clinic;
  private String studyId;
  private String night;

  @BeforeEach
  void analyseANight() {
    clinic = new TestClinic();
    studyId = clinic.study();
    night = "nights/" + clinic.analyse(studyId, Simulated.night(20)).getString("nights[0].id");
  }

  private Map<String, Object> editing(Map<String, Object> edits) {
    return Map.of("version", clinic.client.get(night).getInt("version"), "edits", edits);
  }

  private List<Map<String, Object>> respiratoryEvents() {
    return clinic
        .client
        .get(night)
        .getList("result.events.findAll { it.type ==~ /.*(apnea|hypopnea)/ }");
  }

  @Test
  void editsChangeTheIndexAndTheRecommendationAndCanBeTakenBack() {
    JsonPath before = clinic.client.get("studies/" + studyId);
    assertThat(before.getString("referral.outcome")).isEqualTo("lab_study");
    List<Map<String, Object>> events = respiratoryEvents();
    Map<String, Object> retyped = new HashMap<>(events.get(0));
    retyped.put("type", "mixed_apnea");
    JsonPath edited =
        clinic.client.put(
            night + "/edits",
            editing(
                Map.of(
                    "removed",
                    events.subList(2, events.size()),
                    "added",
                    List.of(retyped),
                    "sleepEndSeconds",
                    8000)));
    assertThat(edited.getInt("result.index.events")).isEqualTo(2);
    assertThat(edited.getDouble("result.monitoringSeconds")).isLessThanOrEqualTo(8000);
    assertThat(respiratoryEvents().get(0)).containsEntry("type", "mixed_apnea");
    assertThat(clinic.client.get("studies/" + studyId).getString("referral.outcome"))
        .isEqualTo("repeat_test");
    assertThat(clinic.client.put(night + "/edits", editing(Map.of())).getMap("result"))
        .isEqualTo(before.getMap("nights[0].result"));
  }

  @Test
  void twoReviewersCannotOverwriteEachOtherAndNonsenseIsRefused() {
    Map<String, Object> stale = editing(Map.of("sleepStartSeconds", 20));
    clinic.physician.put(night + "/edits", editing(Map.of("sleepStartSeconds", 10)));
    assertThat(clinic.technician.refusal("PUT", night + "/edits", stale))
        .contains("409", "not saved");
    assertThat(clinic.client.get(night).getDouble("edits.sleepStartSeconds")).isEqualTo(10);
    assertThat(
            clinic.client.refusal(
                "PUT",
                night + "/edits",
                editing(
                    Map.of(
                        "added",
                        List.of(
                            Map.of("type", "apnea", "onsetSeconds", 5, "durationSeconds", 4))))))
        .contains("at least 10 seconds");
    assertThat(
            clinic.client.refusal(
                "PUT",
                night + "/edits",
                editing(
                    Map.of(
                        "excluded", List.of(Map.of("onsetSeconds", 1e9, "durationSeconds", 4))))))
        .startsWith("400");
  }

  @Test
  void reanalysisKeepsTheEarlierAnalysisAndCarriesTheEditsOver() {
    int count = respiratoryEvents().size();
    clinic.client.put(
        night + "/edits", editing(Map.of("removed", respiratoryEvents().subList(0, 3))));
    clinic.client.post(night + "/analyses", Map.of("hypopneaRule", "4%"));
    clinic.settled(studyId);
    assertThat(clinic.client.get(night + "/analyses").getList("items.settings.hypopneaRule"))
        .containsExactly("4%", "3%");
    assertThat(respiratoryEvents()).hasSize(count - 3);
    assertThat(clinic.admin.page("/studies/" + studyId)).contains("carried over. Check them");
  }

  @Test
  void theExportsHoldTheEditedEvents(@TempDir Path folder) throws IOException {
    clinic.client.put(
        night + "/edits",
        editing(
            Map.of(
                "added",
                List.of(
                    Map.of("type", "central_apnea", "onsetSeconds", 60, "durationSeconds", 71)))));
    assertThat(new String(clinic.client.download(night + "/events.csv"), UTF_8))
        .contains("\"central_apnea\",\"2025-06-01T23:01:00+02:00\",60.0,71.0");
    var read =
        NightReader.read(
            List.of(
                Files.write(
                    folder.resolve("export.edf"), clinic.client.download(night + "/signals.edf"))),
            ReadOptions.DEFAULT);
    assertThat(read.start()).isEqualTo(Simulated.EVENING);
    assertThat(read.annotations()).contains(new Annotation(60, 71, "Central apnea"));
  }

  @Test
  void aPolicyIsPreviewedOnPastStudiesAndThenAppliedToUnsignedOnes() {
    Map<String, Object> policy = clinic.client.get("policy").getMap("policy");
    policy.put("treatmentPerHour", 11);
    JsonPath preview = clinic.technician.post("policy/preview", policy);
    assertThat(
            List.of(
                preview.getInt("studies"),
                preview.getInt("changed"),
                preview.getInt("outcomes.find { it.outcome == 'treatment' }.draft")))
        .containsExactly(1, 1, 1);
    assertThat(clinic.client.get("studies/" + studyId).getString("referral.outcome"))
        .isEqualTo("lab_study");
    clinic.physician.put("policy", policy);
    assertThat(clinic.client.get("studies/" + studyId).getMap("referral"))
        .containsEntry("outcome", "treatment")
        .containsEntry("policyVersion", 1);
  }
}
