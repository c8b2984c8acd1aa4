package org.eupnea.backend.blob;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import org.apache.commons.io.file.PathUtils;

/** A private folder for readers that need files. Closing deletes it. */
public final class Scratch implements AutoCloseable {
  private final Path folder;
  private int files;

  public Scratch() {
    try {
      folder = Files.createTempDirectory("eupnea-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a file, which keeps its name even if another has the same. Closes the stream. */
  public Path add(String fileName, InputStream content) {
    try (content) {
      Path file =
          Files.createDirectory(folder.resolve(Integer.toString(files++)))
              .resolve(safeName(fileName));
      Files.copy(content, file);
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A user's file name as one that any disk and any ZIP file can hold. */
  public static String safeName(String fileName) {
    String name =
        Normalizer.normalize(fileName.replaceAll("(?s).*[/\\\\]", ""), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^\\w .()+-]", "_")
            .replaceAll("^[. ]+", "");
    return name.isEmpty() ? "recording" : name.substring(Math.max(0, name.length() - 120));
  }

  @Override
  public void close() {
    try {
      PathUtils.deleteDirectory(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
