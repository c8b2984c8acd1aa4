package org.eupnea.formats.source;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Input that cannot be read. The message is one line for users: the file, the cause, the cure. */
public final class UnreadableFileException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;

  public UnreadableFileException(String fileName, String reason) {
    super(oneLine(fileName + ": " + reason));
    this.reason = oneLine(reason);
  }

  public UnreadableFileException(Path file, String reason) {
    this(Source.nameOf(file), reason);
  }

  public UnreadableFileException(Path file, IOException cause) {
    this(file, describe(cause));
    initCause(cause);
  }

  /** The message without the file's name. */
  public String reason() {
    return reason;
  }

  private static String describe(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "there is no such file.";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission to read it was denied.";
    }
    return "it could not be read (" + cause.getMessage() + ").";
  }

  // Messages quote the file's own text, which may hold anything.
  private static String oneLine(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
  }
}
