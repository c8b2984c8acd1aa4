package org.eupnea.engine.capture;

/** Bytes that are not a whole, intact chunk. The message names the fault. */
public final class DamagedChunkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  DamagedChunkException(String fault) {
    super("The chunk cannot be read: " + fault + ".");
  }
}
