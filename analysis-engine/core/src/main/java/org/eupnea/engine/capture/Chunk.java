package org.eupnea.engine.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A numbered, checksummed piece of a phone's night: sound frames, samples and clock marks. */
public final class Chunk {
  public static final int MAX_BYTES = 1 << 20;
  public static final int MAX_NIGHT_MS = 24 * 3_600_000;

  /** "EUPC", as a little-endian integer. */
  static final int MAGIC = 0x43505545;

  static final int VERSION = 1;
  static final int HEADER_BYTES = 13;

  private static final int LENGTH_AT = 5;
  private static final int NUMBER_AT = 9;
  private static final int MIN_BYTES = HEADER_BYTES + Integer.BYTES;

  private final byte[] bytes;

  private Chunk(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * The chunks that lie end to end in these bytes, with their lengths and checksums checked.
   *
   * @throws DamagedChunkException unless all of them are whole
   */
  public static List<Chunk> split(byte[] bytes) {
    List<Chunk> chunks = new ArrayList<>();
    int at = 0;
    do {
      int length = lengthAt(bytes, at);
      Chunk chunk = new Chunk(Arrays.copyOfRange(bytes, at, at + length));
      if (chunk.checksum() != Crc32.of(chunk.bytes, length - Integer.BYTES)) {
        throw new DamagedChunkException("its checksum does not match its content");
      }
      if (chunk.number() < 0) {
        throw new DamagedChunkException("its number is negative");
      }
      chunks.add(chunk);
      at += length;
    } while (at < bytes.length);
    return chunks;
  }

  /** Rises through the night. It may skip values where the page was opened again. */
  public int number() {
    return int32(bytes, NUMBER_AT);
  }

  public int checksum() {
    return int32(bytes, bytes.length - Integer.BYTES);
  }

  /** The array is shared, so callers must not change it. */
  public byte[] bytes() {
    return bytes;
  }

  /** Decodes everything, so that a chunk which was accepted can never fail its night later. */
  public void verify() {
    new BlockReader().read(this, stream -> true, block -> {});
  }

  static int int32(byte[] bytes, int at) {
    return (bytes[at] & 0xFF)
        | (bytes[at + 1] & 0xFF) << 8
        | (bytes[at + 2] & 0xFF) << 16
        | bytes[at + 3] << 24;
  }

  private static int lengthAt(byte[] bytes, int at) {
    if (bytes.length - at < MIN_BYTES) {
      throw new DamagedChunkException("it is cut short");
    }
    if (int32(bytes, at) != MAGIC) {
      throw new DamagedChunkException("it does not begin as a chunk does");
    }
    int version = bytes[at + Integer.BYTES] & 0xFF;
    if (version != VERSION) {
      throw new DamagedChunkException("its version is " + version + ", and only 1 is known");
    }
    int length = int32(bytes, at + LENGTH_AT);
    if (length < MIN_BYTES || length > MAX_BYTES) {
      throw new DamagedChunkException("its length is damaged, or over the limit of 1 MB");
    }
    if (length > bytes.length - at) {
      throw new DamagedChunkException("it is cut short");
    }
    return length;
  }
}
