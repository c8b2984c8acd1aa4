package org.eupnea.engine.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.zip.CRC32;

/** Jazzer's target, and the damage test's: a chunk is refused, or its night can be assembled. */
public final class ChunkFuzzer {
  private ChunkFuzzer() {}

  /**
   * Also wraps the bytes in a sound header and checksum, which would otherwise hide the decoder.
   */
  public static void fuzzerTestOneInput(byte[] bytes) {
    read(bytes);
    ByteBuffer sealed = ByteBuffer.allocate(bytes.length + 17).order(ByteOrder.LITTLE_ENDIAN);
    sealed.putInt(Chunk.MAGIC).put((byte) 1).putInt(sealed.capacity()).putInt(0).put(bytes);
    CRC32 crc = new CRC32();
    crc.update(sealed.array(), 0, sealed.position());
    read(sealed.putInt((int) crc.getValue()).array());
  }

  private static void read(byte[] bytes) {
    List<Chunk> chunks;
    try {
      chunks = Chunk.split(bytes);
      chunks.forEach(Chunk::verify);
    } catch (DamagedChunkException e) {
      return;
    }
    if (!(NightAssembler.assemble(chunks).seconds() <= 24 * 3600 + 1)) {
      throw new AssertionError("The night is longer than its limit");
    }
  }
}
