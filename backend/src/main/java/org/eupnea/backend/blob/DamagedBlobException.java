package org.eupnea.backend.blob;

/** The store answered, and the blob is missing or fails its seal. Waiting will not mend that. */
public final class DamagedBlobException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DamagedBlobException() {
    super("A blob is missing or damaged");
  }
}
