package org.eupnea.e2e.patient;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.util.List;
import org.eupnea.e2e.harness.Chromium;
import org.eupnea.e2e.harness.Screens;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps before the night, and the ways in which a link can fail. */
class EveningTest extends PatientTest {
  private static void check(Phone phone, String title, String name) {
    phone.sees(title);
    Screens.check(phone.page, "patient-" + name);
  }

  @Test
  void everyStepIsAccessibleAndItsAnswersReachTheClinic() {
    try (Phone phone = Phone.fast(Chromium.shared(), 16_000, "en-US")) {
      phone.page.navigate(order.link());
      check(phone, "Your date of birth", "welcome");
      phone.giveBirthDate("22");
      check(phone, "Tries left: 4", "welcome-wrong");
      assertThat(phone.text()).doesNotContain("Sample");
      phone.giveBirthDate("21");
      check(phone, "Hello, Sample", "consent");
      phone.tap("I do not agree");
      check(phone, "Nothing has been recorded", "declined");
      phone.tap("Back", "I agree");
      check(phone, "short clips", "clips");
      phone.tap("No, keep them on my phone");
      answerQuestions(phone);
      place(phone);
      checkSound(phone);
      check(phone, "Do you have a sensor?", "sensors");
      phone.tap("Continue");
      check(phone, "Ready for the night", "ready");
    }
    JsonNode answers = api.study(order.studyId()).findValue("heightCm");
    assertThat(answers.asDouble()).isEqualTo(177.8);
    assertThat(api.study(order.studyId()).toString())
        .contains("\"weightKg\":90.7", "heart_failure", "\"snoring\":true", "\"sleepiness\":false");
    assertThat(
            product.sql(
                "select concat_ws(' ', version, language, clips) from consent where study_id = ?",
                order.studyId()))
        .containsExactly("2026-12 en f");
  }

  private static void answerQuestions(Phone phone) {
    check(phone, "that you snore", "question");
    phone.tap("Yes", "Yes", "Back", "No", "No", "Yes");
    check(phone, "sex at birth", "sex");
    phone.tap("Female");
    phone.page.getByLabel("Height: feet").fill("5");
    phone.page.getByLabel("Height: inches").fill("10");
    phone.page.getByLabel("Weight in pounds").fill("20");
    phone.tap("Continue");
    check(phone, "That weight looks wrong", "measures");
    phone.page.getByLabel("Weight in pounds").fill("200");
    phone.tap("Continue", "No");
    phone.page.getByLabel("Heart failure").check();
    check(phone, "apply to you", "conditions");
    phone.tap("Continue");
  }

  private static void place(Phone phone) {
    check(phone, "How will you record", "placement");
    phone.page.getByText("Beside the bed").click();
    check(phone, "Never put a charging phone", "bedside");
    phone.tap("Back");
    phone.page.getByText("With a nose tube").click();
    check(phone, "round your neck", "cannula");
    phone.tap("Continue");
    check(phone, "The microphone is on this edge", "target");
    phone.tap("Make a card holder for the tube");
    check(phone, "Print at full size", "cradle");
    phone.page.pdf(new Page.PdfOptions().setPath(Path.of("target/screens/patient-cradle.pdf")));
    phone.tap("Back", "The phone is in place");
  }

  private static void checkSound(Phone phone) {
    check(phone, "Can the phone hear you", "check");
    phone.tap("Start the check");
    check(phone, "Be still", "check-listening");
    phone.breatheForCheck(10, 10);
    check(phone, "right over the microphone", "check-too-quiet");
    phone.tap("Check again");
    phone.breatheForCheck(0, 0);
    phone.sees("The microphone gives no sound");
    phone.tap("Check again");
    phone.breatheForCheck(3000, 3000);
    phone.sees("The room is too noisy");
    phone.tap("Check again");
    phone.breatheForCheck(10, 300);
    check(phone, "The phone can hear you", "check-heard");
    phone.tap("Continue");
  }

  @ParameterizedTest
  @ValueSource(ints = {44_100, 48_000})
  void aBrowserThatKeepsItsOwnRateRecordsTheSameLength(int hz) {
    try (Phone phone = Phone.fast(hz)) {
      phone.prepare(order.link());
      phone.start();
      phone.breatheForCheck(10, 300);
      phone.finish();
      assertThat(api.result(order.studyId()).get("recordingSeconds").asDouble()).isEqualTo(34);
    }
  }

  @Test
  void itWarnsOfEarbudsProcessingStorageAndTheCharger() {
    try (Phone phone = Phone.fast(16_000)) {
      phone.page.addInitScript(
          """
          Object.defineProperty(MediaStreamTrack.prototype, "label", { value: "AirPods" });
          MediaStreamTrack.prototype.getSettings = () => ({ echoCancellation: true });
          navigator.getBattery = async () => ({ charging: false });
          navigator.storage.estimate = async () => ({ quota: 1e7, usage: 0 });""");
      phone.open(order.link());
      phone.beginSoundCheck();
      phone.breatheForCheck(10, 300);
      phone.sees("Earbuds or a headset are connected");
      phone.sees("keeps filtering its sound");
      phone.tap("Continue", "Continue");
      phone.sees("short of space");
      check(phone, "not charging", "ready-warnings");
    }
  }

  @Test
  void aRefusedMicrophoneSaysWhatToDo() {
    try (Phone phone = Phone.fast(16_000)) {
      phone.page.context().clearPermissions();
      phone.page.context().grantPermissions(List.of());
      phone.open(order.link());
      phone.page.getByText("Beside the bed").click();
      phone.tap("The phone is in place", "Start the check");
      check(phone, "The microphone is blocked", "microphone-blocked");
    }
  }

  @Test
  void spanishFollowsThePhoneAndCanBeSwitched() {
    try (Phone phone = new Phone(Chromium.shared(), "es-MX")) {
      phone.page.navigate(order.link());
      phone.giveBirthDate("21");
      check(phone, "¿Acepta hacer esta prueba?", "consent-es");
      assertThat(phone.page.getAttribute("html", "lang")).isEqualTo("es");
      phone.tap("English");
      phone.sees("Do you agree to this test?");
    }
  }

  @Test
  void aSecondTabIsRefusedAndAVisitedPageOpensOffline() {
    try (Phone phone = new Phone(Chromium.shared(), "en-GB")) {
      phone.open(order.link());
      Page second = phone.page.context().newPage();
      second.navigate(order.link());
      second.getByText("The test is already open").waitFor();
      Screens.check(second, "patient-other-tab");
      second.close();
      phone.page.evaluate("navigator.serviceWorker.ready.then(() => 0)");
      phone.page.context().setOffline(true);
      phone.page.reload();
      phone.beginSoundCheck();
      phone.sees("Breathe slowly");
    }
  }

  @Test
  void aLinkThatHasClosedSaysWhomToContact() {
    try (Phone phone = new Phone(Chromium.shared(), "en-GB")) {
      product.sql("update link set expires_at = now() where study_id = ?", order.studyId());
      phone.page.navigate(order.link());
      check(phone, "This link has expired", "expired");
      assertThat(phone.text()).contains("Hillside Demo Clinic", "555-0100");
      api.call("DELETE", "studies/" + order.studyId() + "/links", null);
      phone.page.reload();
      phone.sees("This link has been withdrawn");
      phone.page.navigate(order.link().substring(0, order.link().length() - 5));
      check(phone, "This link is not complete", "no-link");
    }
  }
}
