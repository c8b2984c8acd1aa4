package org.eupnea.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.formats.Night;
import org.eupnea.formats.NightFolder;
import org.eupnea.formats.NightReader;
import org.eupnea.formats.source.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * A night among a clinic's scored ones. Its files are read only on demand, one night at a time.
 *
 * @param folder where its label files may be; null if it has only its own annotations
 */
record ScoredNight(String name, List<Path> files, @Nullable Path folder, ReadOptions options) {
  /** The recording, and what its scorer found. */
  record Loaded(Recording recording, Reference reference) {}

  /** A folder with label files is one night. In any other, each subfolder and each file is one. */
  static List<ScoredNight> in(List<Path> folders, ReadOptions options) {
    List<ScoredNight> nights = new ArrayList<>();
    for (Path folder : folders) {
      if (Files.isDirectory(folder) && !Reference.hasLabels(folder)) {
        list(folder).forEach(path -> add(nights, path, options));
      } else {
        add(nights, folder, options);
      }
    }
    if (nights.isEmpty()) {
      throw new Refusal(
          folders.get(0)
              + " holds no nights. Give each night a subfolder, or an EDF+ file with annotations.");
    }
    return nights;
  }

  private static void add(List<ScoredNight> nights, Path path, ReadOptions options) {
    Path whole = path.toAbsolutePath().normalize();
    String name =
        whole.subpath(Math.max(0, whole.getNameCount() - 2), whole.getNameCount()).toString();
    if (Reference.hasLabels(path)) {
      nights.add(new ScoredNight(name, signalFiles(path), path, options));
    } else if (!path.endsWith(NightList.FILE) && !name.matches("(?i).*\\.(html|md|txt|json|pdf)")) {
      try (NightFolder folder = NightFolder.open(List.of(path))) {
        Set<LocalDate> dates = folder.nights().keySet();
        if (dates.size() < 2) {
          nights.add(new ScoredNight(name, List.of(path), null, options));
        } else {
          dates.forEach(
              date ->
                  nights.add(
                      new ScoredNight(
                          name + " " + date, List.of(path), null, options.withNight(date))));
        }
      }
    }
  }

  /** What a folder holds besides its label files. */
  static List<Path> signalFiles(Path folder) {
    List<Path> files = list(folder).stream().filter(file -> !Reference.isLabelFile(file)).toList();
    if (files.isEmpty()) {
      throw new Refusal(folder + " holds labels, but no recording.");
    }
    return files;
  }

  /** In order of name, without hidden files. */
  static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(path -> !path.getFileName().toString().startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new Refusal(
          folder + " cannot be listed. Check that it is a folder, and its permissions.", e);
    }
  }

  /** What the folder's list of nights says of this one. */
  NightList.Entry listed() {
    return NightList.find(folder == null ? files.get(0) : folder);
  }

  Loaded load(Set<Sensor> sensors) {
    Night night = NightReader.read(files, options);
    Reference reference = Reference.read(folder, night);
    if (reference.events() == null
        && reference.hypnogram().isEmpty()
        && reference.minutes().isEmpty()) {
      throw new Refusal(
          name
              + " has no reference: no "
              + Reference.EVENTS
              + ", no "
              + Reference.HYPNOGRAM
              + " and no annotations.");
    }
    return new Loaded(night.recording().only(sensors), reference);
  }
}
