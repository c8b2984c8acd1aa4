package org.eupnea.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.eupnea.formats.audio.AudioReader;
import org.eupnea.formats.edf.EdfReader;
import org.eupnea.formats.sensors.SensorTableReader;
import org.eupnea.formats.source.ChannelUse;
import org.eupnea.formats.source.Opening;
import org.eupnea.formats.source.ReadOptions;
import org.eupnea.formats.source.Source;
import org.eupnea.formats.source.UnreadableFileException;
import org.jspecify.annotations.Nullable;

/** The one way in for recordings: the command line, the pages and the API all read through it. */
public final class NightReader {
  private NightReader() {}

  /**
   * Reads files, folders and ZIP archives as one night, joined by their clocks. Formats are told by
   * content, not by name.
   *
   * @throws UnreadableFileException with a message for users
   */
  public static Night read(List<Path> paths, ReadOptions options) {
    try (NightFolder folder = NightFolder.open(paths)) {
      List<String> warnings = new ArrayList<>(folder.warnings());
      List<Path> files = folder.oneNight(options.night());
      List<Source> sources = new ArrayList<>();
      for (Path file : files) {
        try {
          Source twin = twinOf(file, sources);
          if (twin == null) {
            sources.add(readFile(file, options));
          } else if (twin.hasSignals() || !twin.annotations.isEmpty()) {
            warnings.add(Source.nameOf(file) + " repeats " + twin.name() + ", and was read once.");
          }
        } catch (IOException e) {
          throw new UnreadableFileException(file, e);
        }
      }
      requireSignals(sources, folder.isPacked());
      return Joiner.join(Placement.of(sources, options.offsetSecondsByFile()), warnings);
    }
  }

  static Source readFile(Path file, ReadOptions options) throws IOException {
    String opening = Opening.of(file);
    if (Opening.isEdf(opening)) {
      return EdfReader.read(file, options);
    }
    if (opening.startsWith(ChunkFile.OPENING)) {
      return ChunkFile.read(file);
    }
    String container = AudioReader.container(opening);
    return container != null
        ? AudioReader.read(file, container)
        : SensorTableReader.read(file, options);
  }

  private static @Nullable Source twinOf(Path file, List<Source> sources) throws IOException {
    for (Source source : sources) {
      if (Files.size(file) == Files.size(source.file) && Files.mismatch(file, source.file) < 0) {
        return source;
      }
    }
    return null;
  }

  private static void requireSignals(List<Source> sources, boolean packed) {
    boolean any = sources.stream().anyMatch(Source::hasSignals);
    for (Source source : sources) {
      List<String> labels = source.channelUses.stream().map(ChannelUse::label).toList();
      boolean notesOnly = labels.isEmpty() || labels.equals(List.of("Crc16"));
      if (source.hasSignals() || notesOnly) {
        continue;
      }
      String found = labels.stream().limit(60).collect(Collectors.joining(", "));
      if (!any) {
        throw source.unreadable(
            "none of its channels holds a signal that can be scored. It has: "
                + found
                + ". If one of them is airflow, effort, SpO2 or an ECG, map it to that.");
      }
      // A card has files for accessories that were never plugged in.
      if (!packed || !labels.contains("Crc16")) {
        source.warnings.add("None of its channels was used: " + found + ".");
      }
    }
    if (!any) {
      throw sources.get(0).unreadable("it holds only annotations. Add the file with the signals.");
    }
  }
}
