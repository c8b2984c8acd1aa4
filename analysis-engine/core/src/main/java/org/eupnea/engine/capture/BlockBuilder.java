package org.eupnea.engine.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects one stream's rows until the next chunk is cut. */
final class BlockBuilder {
  private static final int[] NONE = new int[0];

  private final String stream;
  private final int run;
  private final List<String> names = new ArrayList<>();

  /** Row after row. An array for each row would cost a browser more than the row's sound did. */
  private int[] values = NONE;

  private int size;

  BlockBuilder(String stream, int run, String... valueNames) {
    this.stream = stream;
    this.run = run;
    names.add(Block.MS);
    names.addAll(List.of(valueNames));
  }

  /** Copies the row. */
  void add(int... row) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size + names.size());
    }
    for (int column = 0; column < names.size(); column++) {
      values[size++] = row[column];
    }
  }

  /** Moves the rows, if there are any, into a block of the chunk. */
  void drainTo(ChunkWriter chunk) {
    if (size == 0) {
      // A run that has ended is kept all night, so it must not keep its buffer.
      values = NONE;
      return;
    }
    chunk.block(stream, run, names, values, size);
    size = 0;
  }
}
