package org.eupnea.formats.table;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One way of reading a file as rows: with one delimiter, or one sheet. */
interface Rows extends Closeable {
  /** The next row, which may be empty; null at the end. */
  @Nullable Row next() throws IOException;
}
