package org.eupnea.engine.capture;

import java.util.ArrayList;
import java.util.List;

/** Collects one stream's rows until the next chunk is cut. */
final class BlockBuilder {
  private final String stream;
  private final int run;
  private final List<String> names = new ArrayList<>();
  private final List<int[]> rows = new ArrayList<>();

  BlockBuilder(String stream, int run, String... valueNames) {
    this.stream = stream;
    this.run = run;
    names.add(Block.MS);
    names.addAll(List.of(valueNames));
  }

  void add(int... row) {
    rows.add(row);
  }

  /** Moves the rows, if there are any, into a block at the end of the list. */
  void drainTo(List<Block> blocks) {
    if (rows.isEmpty()) {
      return;
    }
    int[][] columns = new int[names.size()][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < columns.length; column++) {
        columns[column][row] = rows.get(row)[column];
      }
    }
    rows.clear();
    blocks.add(new Block(stream, run, names, columns));
  }
}
