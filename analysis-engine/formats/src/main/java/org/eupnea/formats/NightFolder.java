package org.eupnea.formats;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.io.file.PathUtils;
import org.eupnea.formats.edf.EdfReader;
import org.eupnea.formats.source.Limits;
import org.eupnea.formats.source.Opening;
import org.eupnea.formats.source.UnreadableFileException;
import org.eupnea.formats.source.Zip;
import org.jspecify.annotations.Nullable;

/**
 * The recordings among some files, folders and ZIP archives, such as a CPAP machine's card.
 * Archives are unpacked to a private folder, which closing deletes.
 */
public final class NightFolder implements AutoCloseable {
  /** What cards, recorders and operating systems keep beside recordings. */
  private static final String HOUSEKEEPING =
      "(.*/)?(\\.[^./].*|__macosx/.*|system volume information/.*|settings/.*|str\\.edf|thumbs\\.db"
          + "|desktop\\.ini|journal\\..*|.*\\.(crc|tgt|json|log))";

  private static final String RECORDING =
      ".*\\.(edf|bdf|rec|wav|flac|mp3|m4a|mp4|aac|ogg|opus|webm|3gp|amr|csv|tsv|xlsx)";

  private final List<Path> files = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Path firstPack;
  private @Nullable Path scratch;

  private NightFolder() {}

  public static NightFolder open(List<Path> paths) {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("A night needs at least one file");
    }
    NightFolder folder = new NightFolder();
    try {
      paths.forEach(folder::add);
      if (folder.files.isEmpty()) {
        throw new UnreadableFileException(paths.get(0), "it holds no EDF, audio or table files.");
      }
      return folder;
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
  }

  /**
   * A CPAP card's sessions, as nights from noon to noon under the date of the first noon. Empty
   * unless every file is an EDF file with a clock.
   */
  public NavigableMap<LocalDate, List<Path>> nights() {
    NavigableMap<LocalDate, List<Path>> nights = new TreeMap<>();
    for (Path file : files) {
      try {
        LocalDateTime start = Opening.isEdf(Opening.of(file)) ? EdfReader.start(file) : null;
        if (start == null) {
          return new TreeMap<>();
        }
        nights
            .computeIfAbsent(start.minusHours(12).toLocalDate(), d -> new ArrayList<>())
            .add(file);
      } catch (IOException e) {
        throw new UnreadableFileException(file, e);
      }
    }
    return nights;
  }

  /** Every recording found, of whichever night. */
  public List<Path> files() {
    return List.copyOf(files);
  }

  /** What was left out. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    try {
      if (scratch != null) {
        PathUtils.deleteDirectory(scratch);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean isPacked() {
    return firstPack != null;
  }

  List<Path> oneNight(@Nullable LocalDate date) {
    if (firstPack == null && date == null) {
      return files;
    }
    NavigableMap<LocalDate, List<Path>> nights = nights();
    if (nights.isEmpty() || (date == null && nights.size() == 1)) {
      return files;
    }
    List<Path> chosen = date == null ? null : nights.get(date);
    if (chosen == null) {
      throw new UnreadableFileException(
          firstPack == null ? files.get(0) : firstPack,
          (date == null ? "" : "it has no night of " + date + "; ")
              + ("it holds " + nights.size() + " nights, from " + nights.firstKey())
              + (" to " + nights.lastKey() + ". Choose one of them."));
    }
    return chosen;
  }

  private void add(Path path) {
    try {
      if (Files.isDirectory(path)) {
        addFolder(path);
      } else if (!Zip.opens(Opening.of(path)) || !unpack(path)) {
        files.add(path);
      }
    } catch (IOException e) {
      throw new UnreadableFileException(path, e);
    } catch (UncheckedIOException e) {
      throw new UnreadableFileException(path, new IOException(e.getMessage(), e));
    }
  }

  private void addFolder(Path folder) throws IOException {
    firstPack = firstPack == null ? folder : firstPack;
    List<Path> found;
    try (Stream<Path> tree = Files.walk(folder, 6)) {
      found = tree.filter(Files::isRegularFile).limit(Limits.ARCHIVE_ENTRIES + 1).sorted().toList();
    }
    if (found.size() > Limits.ARCHIVE_ENTRIES) {
      throw new UnreadableFileException(
          folder, "it holds more than " + Limits.ARCHIVE_ENTRIES + " files, the limit.");
    }
    for (Path file : found) {
      if (isWanted(folder.relativize(file).toString(), Files.size(file))) {
        files.add(file);
      }
    }
  }

  /** False for an XLSX workbook, which is a ZIP file too. */
  private boolean unpack(Path archive) throws IOException {
    try (Zip zip = new Zip(archive, Limits.ARCHIVE_BYTES)) {
      if (zip.isWorkbook()) {
        return false;
      }
      firstPack = firstPack == null ? archive : firstPack;
      scratch = scratch == null ? Files.createTempDirectory("eupnea-") : scratch;
      for (ZipEntry entry : zip.files()) {
        if (isWanted(entry.getName(), entry.getSize())) {
          // Only the last part of the name is kept, so no entry can leave the folder.
          String name = entry.getName().replaceAll("(?s).*[/\\\\]", "").replaceAll("[^ -~]", "_");
          Path folder = Files.createDirectory(scratch.resolve("" + files.size()));
          Path file = folder.resolve(name.substring(Math.max(0, name.length() - 200)));
          try (OutputStream out = Files.newOutputStream(file)) {
            zip.copy(entry, out);
          }
          files.add(file);
        }
      }
      return true;
    }
  }

  private boolean isWanted(String name, long bytes) {
    String plain = name.replace('\\', '/').toLowerCase(Locale.ROOT);
    if (plain.matches(HOUSEKEEPING)) {
      return false;
    }
    boolean wanted = bytes > 0 && (plain.matches(RECORDING) || plain.matches(".*_acc\\.txt"));
    if (!wanted && warnings.size() < 20) {
      warnings.add(name + " was left out: it is empty, or not a kind of recording.");
    }
    return wanted;
  }
}
