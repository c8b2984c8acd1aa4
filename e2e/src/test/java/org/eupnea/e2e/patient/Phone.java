package org.eupnea.e2e.patient;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.eupnea.e2e.harness.Chromium;
import org.eupnea.engine.capture.Chunk;

/** A patient's phone, and the things that its owner does with it. */
public final class Phone implements AutoCloseable {
  public final Page page;
  private final List<String> errors = new ArrayList<>();
  private final List<Chunk> chunks = new ArrayList<>();

  /** With the browser's own microphone, in real time. */
  public Phone(Browser browser, String locale) {
    Browser.NewContextOptions phone =
        new Browser.NewContextOptions()
            .setViewportSize(375, 667)
            .setIsMobile(true)
            .setHasTouch(true)
            .setLocale(locale)
            .setTimezoneId("Europe/Madrid")
            .setPermissions(List.of("microphone", "screen-wake-lock"));
    page = browser.newContext(phone).newPage();
    page.setDefaultTimeout(60_000);
    page.onDialog(Dialog::accept);
    page.onPageError(errors::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            errors.add(message.text());
          }
        });
  }

  /** With time and sound in the test's hands. */
  public static Phone fast(int hz) {
    return fast(Chromium.shared(), hz, "en-GB");
  }

  public static Phone fast(Browser browser, int hz, String locale) {
    Phone phone = new Phone(browser, locale);
    phone.page.addInitScript("window.fastHz = " + hz);
    phone.page.addInitScript(Path.of("src/test/resources/fast-night.js"));
    return phone;
  }

  public Locator button(String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  public void tap(String... buttons) {
    for (String name : buttons) {
      button(name).click();
    }
  }

  /** Waits for this text, or part of one. */
  public void sees(String text) {
    page.locator("main").getByText(text).first().waitFor();
  }

  public String text() {
    return page.locator("main").innerText();
  }

  void giveBirthDate(String day) {
    page.locator("[name=day]").fill(day);
    page.locator("[name=month]").selectOption("3");
    page.locator("[name=year]").fill("1954");
    page.locator("form button").click();
  }

  /** From the link to the choice of placement, agreeing to everything. */
  public void open(String link) {
    page.navigate(link);
    giveBirthDate("21");
    tap(
        "I agree",
        "Yes, send the clips",
        "Yes",
        "Yes",
        "No",
        "No",
        "Male",
        "Continue",
        "No",
        "Continue");
    sees("How will you record tonight?");
  }

  public void beginSoundCheck() {
    page.getByText("Beside the bed").click();
    tap("The phone is in place", "Start the check");
    sees("Be still");
  }

  /** Five still seconds, twenty of breaths this loud, and a hold. */
  public void breatheForCheck(int room, int breath) {
    noise(
        IntStream.range(0, 34)
            .map(s -> s >= 5 && s < 25 && s % 4 < 2 ? breath : room)
            .boxed()
            .toList());
  }

  /** From the link to the screen that offers sensors. */
  public void prepare(String link) {
    open(link);
    beginSoundCheck();
    breatheForCheck(10, 300);
    tap("Continue");
    sees("Do you have a sensor?");
  }

  public void start() {
    tap("Continue", "Start recording");
    button("Pause or finish").waitFor();
  }

  public void play(Sleeper sleeper, int fromSecond, int toSecond) {
    page.evaluate(
        "document.querySelector('#fast-audio') ?? void document.body.append(Object.assign("
            + "document.createElement('input'), {id: 'fast-audio', type: 'file', hidden: true}))");
    page.locator("#fast-audio").setInputFiles(sleeper.sound());
    page.evaluate("([from, to]) => fastNight.play(from, to)", List.of(fromSecond, toSecond));
  }

  void noise(List<Integer> amplitudes) {
    page.evaluate("amplitudes => fastNight.noise(amplitudes)", amplitudes);
  }

  void skip(int seconds) {
    page.evaluate("seconds => fastNight.skip(seconds)", seconds);
  }

  public void finish() {
    tap("Pause or finish", "I am up: finish the night", "Yes, finish");
    sees("Good morning");
  }

  public void waitUntilSafe() {
    sees("It is safe to close this page");
  }

  /** Every chunk that the engine has cut so far. Call it before a reload too. */
  public List<Chunk> chunks() {
    String fresh = (String) page.evaluate("fastNight.heard.chunks.splice(0).join(' ')");
    for (String encoded : fresh.isEmpty() ? new String[0] : fresh.split(" ")) {
      chunks.addAll(Chunk.split(Base64.getDecoder().decode(encoded)));
    }
    return chunks;
  }

  /** The JSON of the phone's own analysis; null if it made none. */
  public String result() {
    return (String) page.evaluate("fastNight.heard.result");
  }

  int storedCount(String store) {
    String script =
        """
        async (store) => {
          const answer = (request) => new Promise((resolve) => request.onsuccess = () => resolve(request.result));
          const database = await answer(indexedDB.open("eupnea"));
          return answer(database.transaction(store).objectStore(store).count());
        }""";
    return (int) page.evaluate(script, store);
  }

  @Override
  public void close() {
    page.context().close();
    assertThat(errors).as("the page's uncaught errors").isEmpty();
  }
}
