package org.eupnea.engine.capture;

import java.util.Arrays;
import java.util.List;

/** Encodes a chunk, in the layout that docs/formats.md gives. */
final class ChunkWriter {
  private byte[] bytes = new byte[1 << 14];
  private int size;

  private ChunkWriter() {}

  static byte[] write(int number, List<Block> blocks) {
    ChunkWriter out = new ChunkWriter();
    out.int32(Chunk.MAGIC);
    out.int8(Chunk.VERSION);
    out.int32(0);
    out.int32(number);
    for (Block block : blocks) {
      out.block(block);
    }
    out.patch(Chunk.LENGTH_AT, out.size + Integer.BYTES);
    out.int32(Crc32.of(out.bytes, out.size));
    return Arrays.copyOf(out.bytes, out.size);
  }

  private void block(Block block) {
    name(block.stream());
    int lengthAt = size;
    int32(0);
    varint(block.run());
    varint(block.ms().length);
    varint(block.columns().length);
    for (int column = 0; column < block.columns().length; column++) {
      name(block.names().get(column));
      int previous = 0;
      for (int value : block.columns()[column]) {
        int step = value - previous;
        varint((step << 1) ^ (step >> 31));
        previous = value;
      }
    }
    patch(lengthAt, size - lengthAt - Integer.BYTES);
  }

  private void name(String name) {
    varint(name.length());
    for (int i = 0; i < name.length(); i++) {
      int8(name.charAt(i));
    }
  }

  private void varint(int value) {
    int rest = value;
    while ((rest & ~0x7F) != 0) {
      int8(rest | 0x80);
      rest >>>= 7;
    }
    int8(rest);
  }

  private void patch(int at, int value) {
    int end = size;
    size = at;
    int32(value);
    size = end;
  }

  private void int32(int value) {
    for (int shift = 0; shift < Integer.SIZE; shift += 8) {
      int8(value >> shift);
    }
  }

  private void int8(int value) {
    if (size == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    bytes[size++] = (byte) value;
  }
}
