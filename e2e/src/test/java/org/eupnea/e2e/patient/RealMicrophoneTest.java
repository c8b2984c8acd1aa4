package org.eupnea.e2e.patient;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.eupnea.e2e.harness.Api;
import org.eupnea.e2e.harness.Chromium;
import org.eupnea.e2e.harness.Product;
import org.eupnea.e2e.harness.Screens;
import org.eupnea.e2e.harness.Staff;
import org.eupnea.engine.simulation.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From the clinic's sign-in to the server's result, in real time and with nothing replaced. */
class RealMicrophoneTest {
  private final Product product = Product.shared();

  @TempDir Path folder;

  @Test
  void aShortNightFromTheMicrophoneIsReportedAsTooShortWithNoIndex() throws IOException {
    Scenario breathing = Scenario.of(5).withHours(0.05).withEventsPerHour(0).withDropouts(0);
    Path sound = Sleeper.of(breathing, 16_000, block -> {}).asWav(folder.resolve("breathing.wav"));
    try (Staff technician = new Staff(product, 1, "technician");
        Browser browser = Chromium.launch("--use-file-for-fake-audio-capture=" + sound);
        Phone phone = new Phone(browser, "en-GB")) {
      Page desk = technician.page;
      record(phone, orderOnThePages(desk));

      desk.reload();
      desk.getByText("recorded for less than 2 hours").first().waitFor();
      Screens.check(desk, "study-too-short");
      JsonNode result =
          new Api(product, 1).result(UUID.fromString(desk.url().replaceAll(".*/", "")));
      assertThat(result.get("invalidReasonCodes").toString()).contains("too_short");
      assertThat(result.get("index").isNull()).isTrue();
      assertThat(result.get("severity").isNull()).isTrue();
      assertThat(result.get("recordingSeconds").asDouble()).isGreaterThan(20);
      assertThat(result.get("warnings").toString())
          .contains("interrupted the recording")
          .doesNotContain("sound processing");
    }
  }

  private static String orderOnThePages(Page desk) {
    desk.getByText("Add a patient").first().click();
    desk.getByLabel("Record number").fill(UUID.randomUUID().toString().substring(0, 8));
    desk.getByLabel("Given name").fill("Sample");
    desk.getByLabel("Family name").fill("Microphone");
    desk.getByLabel("Date of birth").fill("21 March 1954");
    desk.getByText("Add the patient").click();
    desk.getByText("Order the study").click();
    desk.getByAltText("QR code of the link").waitFor();
    return desk.locator("[data-text=link]").innerText();
  }

  private static void record(Phone phone, String link) {
    phone.page.addInitScript(
        """
        const open = MediaDevices.prototype.getUserMedia;
        MediaDevices.prototype.getUserMedia = async function (wish) {
          return (window.latestStream = await open.call(this, wish));
        };""");
    phone.open(link);
    phone.beginSoundCheck();
    // The file breathes on through the hold, so either verdict may come.
    phone.button("Check again").waitFor();
    phone.page.locator("button", new Page.LocatorOptions().setHasText("Continue")).click();
    phone.start();
    phone.sees("All is well");
    assertThat(phone.page.locator(".trace .line").getAttribute("points").split(" "))
        .hasSizeGreaterThan(300);
    phone.page.waitForTimeout(10_000);

    // As a call does.
    phone.page.evaluate("window.firstStream = latestStream; latestStream.getTracks()[0].stop()");
    phone.page.waitForCondition(
        () -> (boolean) phone.page.evaluate("latestStream !== firstStream"));
    phone.sees("All is well");
    phone.page.waitForTimeout(10_000);

    phone.finish();
    phone.waitUntilSafe();
    phone.sees("The recording was too short");
    assertThat(phone.text()).doesNotContain("an hour");
    Screens.check(phone.page, "patient-morning-too-short");
    phone.tap("Get ready for another night");
    phone.sees("How will you record tonight?");
  }
}
