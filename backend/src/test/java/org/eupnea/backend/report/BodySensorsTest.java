package org.eupnea.backend.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.eupnea.backend.support.Simulated;
import org.eupnea.backend.support.TestStudy;
import org.eupnea.engine.recording.Sensor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The documents of nights that an oximeter or the heart takes part in. */
@QuarkusTest
class BodySensorsTest {
  private TestStudy study;

  @BeforeEach
  void order() {
    study = new TestStudy();
  }

  @Test
  void anOximeterAloneRefersAndItsDocumentsCountNoApneas() {
    assertThat(
            study.analyse(Simulated.recentNight(2, 40, Sensor.SPO2)).getString("referral.outcome"))
        .isEqualTo("lab_study");
    study.sign(Map.of());
    assertThat(study.document("report.pdf", "oximeter"))
        .contains("oximeter index", "desaturations in 2 h 18 min of oximetry", "Hypoxic burden")
        .doesNotContain("All apneas", "Hypopnea rule", "Cheyne-Stokes");
    assertThat(study.document("patient-report.pdf", "oximeter"))
        .contains("The oxygen in your blood dipped", "cannot rule it out");
    assertThat(study.fhir().getList("entry.resource.code.coding.code").toString())
        .contains("estimate-spo2")
        .doesNotContain("[rei]", "apnea-index");
    assertThat(study.page()).contains("Oximeter index");
  }

  @Test
  void aQuietHeartClearsNobodyAndASecondSuchTestGoesToTheLaboratory() {
    study.answer(Map.of());
    assertThat(
            study.analyse(Simulated.recentNight(3, 0, Sensor.HEART)).getString("referral.outcome"))
        .isEqualTo("repeat_test");
    assertThat(study.document("report.pdf", "heart"))
        .contains("heart cycle index", "rules nothing out")
        .doesNotContain("was not shown");
    assertThat(
            study
                .clinic
                .analyse(
                    study.clinic.study(study.patientId), Simulated.recentNight(1, 0, Sensor.SPO2))
                .getString("referral.outcome"))
        .isEqualTo("lab_study");
  }

  @Test
  void eachSensorsEstimateIsOnTheFirstPageAndExperimentalStagesAreNot() throws IOException {
    study.analyse(
        Simulated.recentNight(2, 25, Sensor.FLOW, Sensor.EFFORT, Sensor.SPO2, Sensor.HEART));
    assertThat(study.document("report.pdf", "sensors"))
        .contains("Each sensor on its own, before review", "Heart cycles");
    try (PDDocument report =
        Loader.loadPDF(study.clinic.client.download(study.path + "/report.pdf"))) {
      PDFTextStripper pages = new PDFTextStripper();
      assertThat(pages.getText(report).lines()).contains("Deep");
      pages.setEndPage(1);
      assertThat(pages.getText(report))
          .contains("Airflow 2", "Oximeter 2", "Heart")
          .doesNotContain("\nDeep", "\nREM");
    }
  }
}
