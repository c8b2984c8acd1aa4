package org.eupnea.formats.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.eupnea.formats.source.Limits;
import org.eupnea.formats.source.UnreadableFileException;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text. */
final class TextRows implements Rows {
  private final Path file;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private int number;
  private int charactersInRow;

  TextRows(Path file, Charset charset, char delimiter) throws IOException {
    this.file = file;
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != '\t')
            .setTrailingData(true)
            .get()
            .parse(bounded(new InputStreamReader(TextEncoding.withoutMark(file), charset)));
    records = parser.iterator();
  }

  @Override
  public @Nullable Row next() {
    number++;
    charactersInRow = 0;
    try {
      return records.hasNext() ? new Row(number, Arrays.asList(records.next().values())) : null;
    } catch (UncheckedIOException e) {
      throw new UnreadableFileException(
          file, "row " + number + " opens a quotation mark that never closes. Remove or close it.");
    }
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** The parser holds a whole row in memory, however long it is. */
  private Reader bounded(Reader reader) {
    return new FilterReader(reader) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        if (charactersInRow > Limits.ROW_CHARACTERS) {
          throw new UnreadableFileException(
              file,
              "row "
                  + number
                  + " runs past "
                  + Limits.ROW_CHARACTERS
                  + " characters, the limit. Look for a quotation mark that never closes.");
        }
        int read = super.read(buffer, offset, length);
        charactersInRow += Math.max(0, read);
        return read;
      }
    };
  }
}
