package org.eupnea.engine.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Decodes the blocks of chunks. Every count is checked against the bytes before it allocates. */
final class BlockReader {
  private static final int MAX_NAME_LENGTH = 64;
  private static final int MAX_COLUMNS = 256;

  private byte[] bytes = {};
  private int[] values = {};
  private int at;
  private int end;

  /** The sink must not keep a block: all of them share one array, which spares a night 48 MB. */
  void read(Chunk chunk, Predicate<String> isWanted, Consumer<Block> sink) {
    bytes = chunk.bytes();
    at = Chunk.HEADER_BYTES;
    int lastEnd = bytes.length - Integer.BYTES;
    while (at < lastEnd) {
      end = lastEnd;
      String stream = name();
      int length = end - at < Integer.BYTES ? -1 : Chunk.int32(bytes, at);
      at += Integer.BYTES;
      require(length >= 0 && length <= end - at, "a block runs past its end");
      end = at + length;
      if (isWanted.test(stream)) {
        sink.accept(block(stream));
      }
      at = end;
    }
  }

  private Block block(String stream) {
    int run = varint();
    int rows = varint();
    int count = varint();
    require(count >= 1 && count <= MAX_COLUMNS, "a block has no columns, or too many");
    require(rows >= 1 && rows <= (end - at) / count, "a block claims more rows than it holds");
    List<String> names = new ArrayList<>();
    if (values.length < count * rows) {
      values = new int[count * rows];
    }
    for (int column = 0; column < count; column++) {
      names.add(name());
      int value = 0;
      for (int row = 0; row < rows; row++) {
        int step = varint();
        value += (step >>> 1) ^ -(step & 1);
        values[column * rows + row] = value;
      }
    }
    require(names.get(0).equals(Block.MS), "a block has no times");
    Block block = new Block(stream, run, names, rows, values);
    requireTimes(block, 0);
    if (stream.equals(Block.CLOCK)) {
      require(count >= 2, "a clock mark has no arrival time");
      requireTimes(block, 1);
    }
    return block;
  }

  private static void requireTimes(Block block, int column) {
    for (int row = 0; row < block.rows(); row++) {
      int ms = block.value(column, row);
      require(ms >= 0 && ms <= Chunk.MAX_NIGHT_MS, "a time lies outside the night's 24 hours");
    }
  }

  private String name() {
    int length = varint();
    require(length >= 1 && length <= Math.min(MAX_NAME_LENGTH, end - at), "a name is damaged");
    char[] name = new char[length];
    for (int i = 0; i < length; i++) {
      name[i] = (char) (bytes[at++] & 0x7F);
    }
    return new String(name);
  }

  private int varint() {
    int value = 0;
    for (int shift = 0; shift < Integer.SIZE && at < end; shift += 7) {
      int next = bytes[at++];
      value |= (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
    throw new DamagedChunkException("a number is cut short or too long");
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new DamagedChunkException(fault);
    }
  }
}
