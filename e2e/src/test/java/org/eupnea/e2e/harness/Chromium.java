package org.eupnea.e2e.harness;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds Chromium or Chrome on this machine, or has Playwright get one. */
public final class Chromium {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable");
  private static final List<String> ON_MACOS =
      List.of(
          "/Applications/Chromium.app/Contents/MacOS/Chromium",
          "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome");

  private static Playwright playwright;
  private static Browser shared;

  private Chromium() {}

  /** One browser for all tests, each of which opens a context of its own. */
  public static Browser shared() {
    if (shared == null) {
      shared = launch();
    }
    return shared;
  }

  public static Browser launch(String... flags) {
    if (playwright == null) {
      playwright =
          Playwright.create(
              new Playwright.CreateOptions()
                  .setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    }
    List<String> arguments =
        new ArrayList<>(
            List.of("--use-fake-device-for-media-stream", "--enable-features=WebBluetooth"));
    arguments.addAll(List.of(flags));
    Path program = find().orElseGet(Chromium::install);
    return playwright
        .chromium()
        .launch(new BrowserType.LaunchOptions().setExecutablePath(program).setArgs(arguments));
  }

  private static Optional<Path> find() {
    Stream<String> onPath =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .flatMap(folder -> NAMES.stream().map(name -> folder + File.separator + name));
    Stream<String> named = Stream.ofNullable(System.getenv("EUPNEA_CHROMIUM"));
    return Stream.of(
            named, onPath, ON_MACOS.stream(), Stream.of(playwright.chromium().executablePath()))
        .flatMap(paths -> paths.map(Path::of))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** The system's package where we may install one, and otherwise Playwright's own build. */
  private static Path install() {
    if (System.getProperty("user.name").equals("root")
        && Files.exists(Path.of("/usr/bin/apt-get"))) {
      run(
          "sh",
          "-c",
          "apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core");
    }
    if (find().isEmpty()) {
      run(
          Product.java(),
          "-cp",
          System.getProperty("java.class.path"),
          "com.microsoft.playwright.CLI",
          "install",
          "--no-shell",
          "chromium");
    }
    return find()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "Chromium could not be installed. Install it, or name it in EUPNEA_CHROMIUM."));
  }

  private static void run(String... command) {
    System.out.println("Getting Chromium");
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      process.getInputStream().transferTo(System.out);
      process.waitFor();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
