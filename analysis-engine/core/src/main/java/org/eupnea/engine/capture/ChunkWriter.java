package org.eupnea.engine.capture;

import java.util.Arrays;
import java.util.List;

/** Encodes one chunk after another, in the layout that docs/formats.md gives. */
final class ChunkWriter {
  private byte[] bytes = new byte[1 << 10];
  private int size = Chunk.HEADER_BYTES;

  /** Adds a block. Its {@code count} values lie row after row, and are stored by column. */
  void block(String stream, int run, List<String> names, int[] values, int count) {
    int width = names.size();
    name(stream);
    int lengthAt = size;
    int32(0);
    varint(run);
    varint(count / width);
    varint(width);
    for (int column = 0; column < width; column++) {
      name(names.get(column));
      int previous = 0;
      for (int at = column; at < count; at += width) {
        int step = values[at] - previous;
        varint((step << 1) ^ (step >> 31));
        previous = values[at];
      }
    }
    patch(lengthAt, size - lengthAt - Integer.BYTES);
  }

  boolean isEmpty() {
    return size == Chunk.HEADER_BYTES;
  }

  /** The chunk of the blocks so far. The next block begins a new one. */
  byte[] finish(int number) {
    int end = size;
    size = 0;
    int32(Chunk.MAGIC);
    int8(Chunk.VERSION);
    int32(end + Integer.BYTES);
    int32(number);
    size = end;
    int32(Crc32.of(bytes, end));
    byte[] chunk = Arrays.copyOf(bytes, size);
    size = Chunk.HEADER_BYTES;
    return chunk;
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
