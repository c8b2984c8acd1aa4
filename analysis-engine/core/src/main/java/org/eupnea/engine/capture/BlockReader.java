package org.eupnea.engine.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Decodes a chunk's blocks. Every count is checked against the bytes before it allocates. */
final class BlockReader {
  private static final int MAX_NAME_LENGTH = 64;
  private static final int MAX_COLUMNS = 256;

  private final byte[] bytes;
  private int at = Chunk.HEADER_BYTES;
  private int end;

  BlockReader(byte[] bytes) {
    this.bytes = bytes;
  }

  List<Block> read(Predicate<String> isWanted) {
    List<Block> blocks = new ArrayList<>();
    int lastEnd = bytes.length - Integer.BYTES;
    while (at < lastEnd) {
      end = lastEnd;
      String stream = name();
      int length = end - at < Integer.BYTES ? -1 : Chunk.int32(bytes, at);
      at += Integer.BYTES;
      require(length >= 0 && length <= end - at, "a block runs past its end");
      end = at + length;
      if (isWanted.test(stream)) {
        blocks.add(block(stream));
      }
      at = end;
    }
    return blocks;
  }

  private Block block(String stream) {
    int run = varint();
    int rows = varint();
    int count = varint();
    require(count >= 1 && count <= MAX_COLUMNS, "a block has no columns, or too many");
    require(rows >= 1 && rows <= (end - at) / count, "a block claims more rows than it holds");
    List<String> names = new ArrayList<>();
    int[][] columns = new int[count][rows];
    for (int[] column : columns) {
      names.add(name());
      int value = 0;
      for (int row = 0; row < rows; row++) {
        int step = varint();
        value += (step >>> 1) ^ -(step & 1);
        column[row] = value;
      }
    }
    require(names.get(0).equals(Block.MS), "a block has no times");
    Block block = new Block(stream, run, names, columns);
    requireTimes(block.ms());
    if (stream.equals(Block.CLOCK)) {
      require(count >= 2, "a clock mark has no arrival time");
      requireTimes(columns[1]);
    }
    return block;
  }

  private static void requireTimes(int[] times) {
    for (int ms : times) {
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
