package org.eupnea.e2e.patient;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.eupnea.e2e.harness.Api;
import org.eupnea.e2e.harness.Screens;
import org.eupnea.e2e.harness.Staff;
import org.eupnea.engine.capture.NightAssembler;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.sound.SoundFrontEnd;
import org.junit.jupiter.api.Test;

/** Eight simulated hours, through the page's own worker, chunks and upload. */
class WholeNightTest extends PatientTest {
  private static final int HZ = 16_000;

  @Test
  void browserJvmAndServerAgreeBitForBitAndTheNightLeadsToAReferral() throws IOException {
    SoundFrames.Builder onJvm = new SoundFrames.Builder();
    SoundFrontEnd frontEnd = new SoundFrontEnd(HZ, onJvm::add);
    Sleeper sleeper =
        Sleeper.of(
            Scenario.of(7).withEventsPerHour(24), HZ, block -> frontEnd.accept(block, 0, HZ));
    frontEnd.finish();
    SoundFrames expected = onJvm.build();

    try (Phone phone = Phone.fast(HZ)) {
      phone.prepare(order.link());
      phone.start();
      phone.play(sleeper, 0, sleeper.seconds());
      Screens.check(phone.page, "patient-night");
      phone.finish();
      JsonNode result = assertNightArrived(phone, sleeper);

      Recording inBrowser = NightAssembler.assemble(phone.chunks());
      for (SoundFeature feature : SoundFeature.values()) {
        assertThat(Arrays.mismatch(inBrowser.sound().column(feature), expected.column(feature)))
            .as("the first frame whose " + feature + " differs")
            .isEqualTo(-1);
      }
      assertIdentical(result, phone.result());
      assertIdentical(
          result,
          analyse(new Recording(expected.seconds(), List.of(), expected, inBrowser.warnings())));

      assertThat(api.study(order.studyId()).at("/referral/outcome").asText())
          .isEqualTo("lab_study");
      assertThat(Api.textOfPdf(api.download("studies/" + order.studyId() + "/report.pdf")))
          .contains("Sleeper", result.at("/index/perHour").asText());
      checkMorning(phone, result);
      correctBedtime(phone, result);
      fetchTheSignedReport(phone);
    }
  }

  private void checkMorning(Phone phone, JsonNode result) {
    phone.sees("About " + (int) result.at("/index/perHour").asDouble() + " pauses an hour");
    assertThat(phone.text())
        .contains("A pause of", "Snoring, at", "Do not drive")
        .doesNotContain("normal");
    Screens.check(phone.page, "patient-morning");
    Locator clip = phone.page.locator("audio").first();
    assertThat(
            ((Number)
                    clip.evaluate(
                        "async (audio) => { await audio.play(); return audio.duration; }"))
                .doubleValue())
        .isBetween(20.0, 60.0);
    assertThat(phone.storedCount("chunks")).isZero();
    assertThat(phone.storedCount("clips")).isBetween(5, 20);
    assertThat(
            product.sql(
                "select onset_ms from clip join capture using (night_id) where study_id = ?",
                order.studyId()))
        .hasSize(phone.storedCount("clips"));
  }

  private void fetchTheSignedReport(Phone phone) throws IOException {
    try (Staff physician = new Staff(product, CLINIC, "physician")) {
      physician.sign(order.studyId());
    }
    phone.page.reload();
    Path saved = phone.page.waitForDownload(() -> phone.tap("Download the report (PDF)")).path();
    assertThat(Api.textOfPdf(Files.readAllBytes(saved)))
        .contains("Sleeper")
        .doesNotContain("PRELIMINARY");
    Screens.check(phone.page, "patient-report-ready");
  }

  private void correctBedtime(Phone phone, JsonNode before) {
    phone.tap("Correct my bedtime or waking time");
    phone.page.locator("[name=waking]").fill("23:30");
    phone.tap("Save");
    phone.sees("less than two hours");
    Screens.check(phone.page, "patient-times");
    phone.page.locator("[name=bedtime]").fill("00:00");
    phone.page.locator("[name=waking]").fill("06:00");
    phone.tap("Save");
    phone.page.locator("main").getByText(Pattern.compile("followed for (5 h|6 h 0)")).waitFor();
    assertThat(api.result(order.studyId()).get("monitoringSeconds").asDouble())
        .isLessThanOrEqualTo(6 * 3600)
        .isLessThan(before.get("monitoringSeconds").asDouble());
  }
}
