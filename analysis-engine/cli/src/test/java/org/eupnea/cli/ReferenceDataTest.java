package org.eupnea.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eupnea.engine.result.Severity;
import org.eupnea.formats.result.ResultJson;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floors of accuracy on real recordings, which are not part of the project. */
class ReferenceDataTest {
  private static final Path DATA =
      Path.of(System.getenv().getOrDefault("EUPNEA_REFERENCE_DATA", "../../../shared/data"));

  @TempDir Path folder;

  @BeforeAll
  static void requireData() {
    assumeTrue(
        Files.isDirectory(DATA),
        "The reference recordings are absent. Set EUPNEA_REFERENCE_DATA to their folder.");
  }

  @ParameterizedTest
  @CsvSource({
    "nights/home,'flow,effort,spo2',Event F1,0.9",
    "nights/home,flow,Event F1,0.85",
    "nights/lab,'flow,effort,spo2',Event F1,0.68",
    "wrist-counts,accel,Sleep/wake kappa,0.55",
    "wrist-counts,'accel,spo2',Four-stage kappa,0.45",
    "heart/apnea,heart,'Minutes right, by heart',0.85",
    "heart/stages,heart,Four-stage kappa,0.4"
  })
  void agreesWithTheReference(String nights, String sensors, String figure, double floor) {
    String output =
        Cli.output(
            "evaluate",
            DATA.resolve(nights),
            "--use",
            sensors,
            "--out",
            folder.resolve("page.html"));
    assertThat(Cli.figure(output, figure)).isGreaterThanOrEqualTo(floor);
  }

  @Test
  void laboratoryNightsAreWithinEightAnHour() {
    String output =
        Cli.output("evaluate", DATA.resolve("nights/lab"), "--out", folder.resolve("page.html"));
    assertThat(Cli.figure(output, "Mean index error, /h")).isLessThanOrEqualTo(8);
  }

  @Test
  void wellTreatedNightsAreUnderFiveAnHour() {
    String output =
        Cli.output(
            "analyze",
            "--json",
            "--each",
            DATA.resolve("nights/cpap/1"),
            DATA.resolve("nights/cpap/2"));
    assertThat(output.lines().map(line -> ResultJson.read(line).severity()))
        .containsExactly(Severity.NONE, Severity.NONE);
  }

  @Test
  void aRealPauseIsHeardAsOneApnea() {
    assertThat(
            ResultJson.read(Cli.output("analyze", "--json", DATA.resolve("sound/pause.flac")))
                .events())
        .filteredOn(event -> event.type().isApneaOrHypopnea())
        .singleElement()
        .matches(event -> event.type().isApnea() && Math.abs(event.middleSeconds() - 18) < 2);
  }
}
