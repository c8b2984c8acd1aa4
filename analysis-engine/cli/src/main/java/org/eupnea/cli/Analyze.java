package org.eupnea.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eupnea.engine.Engine;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.settings.Settings;
import org.eupnea.formats.Night;
import org.eupnea.formats.NightFolder;
import org.eupnea.formats.NightReader;
import org.eupnea.formats.result.ResultJson;
import org.eupnea.formats.source.ReadOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints a night's result. */
@Command(
    description = "Analyse a night's files: EDF, audio, tables, a folder or a ZIP archive.",
    sortOptions = false)
final class Analyze implements Runnable {
  @Option(names = "--json", description = "Print the result as one line of JSON.")
  private boolean json;

  @Option(names = "--each", description = "Treat every file as a recording of its own.")
  private boolean each;

  @Option(names = "--events", description = "Add the log of apneas and hypopneas to the summary.")
  private boolean eventLog;

  @Mixin private EngineOptions engine = new EngineOptions();
  @Mixin private FileOptions fileOptions = new FileOptions();
  @Mixin Help help;
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The files of one night, joined by their clocks.")
  private List<Path> files = new ArrayList<>();

  @Override
  public void run() {
    Settings settings = engine.settings();
    Set<Sensor> sensors = engine.sensors();
    ReadOptions options = fileOptions.readOptions();
    for (List<Path> given : each ? files.stream().map(List::of).toList() : List.of(files)) {
      List<Path> paths =
          given.stream()
              .flatMap(
                  path ->
                      Reference.hasLabels(path)
                          ? ScoredNight.signalFiles(path).stream()
                          : Stream.of(path))
              .toList();
      List<LocalDate> dates = options.night() == null ? nightsOfCard(paths) : List.of();
      if (dates.size() < 2) {
        print(
            each ? given.get(0).toString() : "",
            NightReader.read(paths, options),
            sensors,
            settings);
        continue;
      }
      for (LocalDate date : dates) {
        print(
            "Night of " + date,
            NightReader.read(paths, options.withNight(date)),
            sensors,
            settings);
      }
    }
  }

  /** Files that are named one by one are one night. A folder or an archive may hold several. */
  private static List<LocalDate> nightsOfCard(List<Path> paths) {
    try (NightFolder folder = NightFolder.open(paths)) {
      return paths.containsAll(folder.files()) ? List.of() : List.copyOf(folder.nights().keySet());
    }
  }

  private void print(String title, Night night, Set<Sensor> sensors, Settings settings) {
    Result result = Engine.analyse(night.recording().only(sensors), settings);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(ResultJson.write(result));
    } else {
      new ResultText(out, night, result).print(title, eventLog);
    }
    out.flush();
  }
}
