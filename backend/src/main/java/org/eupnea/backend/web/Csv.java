package org.eupnea.backend.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which no cell can become a spreadsheet's formula. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\\t\\r＝＋－＠].*", Pattern.DOTALL);

  // The byte-order mark makes Excel read UTF-8.
  private final StringBuilder text = new StringBuilder("\uFEFF");
  private final CSVPrinter printer;

  public Csv(String... header) {
    try {
      // Quoted throughout, or a spreadsheet that splits at semicolons would find new cells.
      printer =
          CSVFormat.RFC4180
              .builder()
              .setQuoteMode(org.apache.commons.csv.QuoteMode.NON_NUMERIC)
              .get()
              .print(text);
      printer.printRecord((Object[]) header);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void row(@Nullable Object... cells) {
    try {
      for (Object cell : cells) {
        printer.print(
            cell instanceof String words && FORMULA.matcher(words).matches() ? "'" + words : cell);
      }
      printer.println();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] bytes() {
    return text.toString().getBytes(UTF_8);
  }

  /** Takes off the apostrophe that {@link #row} put on, so that an export imports unchanged. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).matches() ? cell.substring(1) : cell;
  }
}
