package org.eupnea.formats.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.eupnea.formats.source.UnreadableFileException;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an XLSX workbook, with dates in ISO form and zeros as displayed. */
final class SheetRows implements Rows {
  /** Excel's built-in date and time formats, which a workbook names by number alone. */
  private static final Set<Integer> DATE_FORMATS =
      Set.of(14, 15, 16, 17, 18, 19, 20, 21, 22, 27, 30, 36, 45, 47, 50, 57);

  /** All that Excel shows. The digits beyond are the noise of binary fractions. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private final Path file;
  private final ReadableWorkbook workbook;
  private final List<Sheet> sheets;
  private final int sheet;
  private @Nullable Iterator<org.dhatim.fastexcel.reader.Row> rows;

  /** A workbook that a script wrote may have no styles, and so no number formats to read. */
  SheetRows(Path file, int sheet, boolean styled) {
    this.file = file;
    this.sheet = sheet;
    try {
      workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(styled, true));
      sheets = workbook.getSheets().filter(SheetRows::isVisible).toList();
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    }
  }

  int sheetCount() {
    return sheets.size();
  }

  @Override
  public @Nullable Row next() {
    try {
      if (rows == null) {
        rows = sheets.get(sheet).openStream().iterator();
      }
      if (!rows.hasNext()) {
        return null;
      }
      org.dhatim.fastexcel.reader.Row row = rows.next();
      List<String> cells = new ArrayList<>();
      row.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
      return new Row(row.getRowNum(), cells);
    } catch (IOException | RuntimeException e) {
      throw damaged(file);
    }
  }

  @Override
  public void close() throws IOException {
    workbook.close();
  }

  private String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
    }
    if (Math.abs((long) number.precision() - number.scale()) > 40) {
      return number.toString();
    }
    String format = Objects.toString(cell.getDataFormatString(), "");
    if (isDate(cell.getDataFormatId(), format) && number.signum() >= 0) {
      return dateText(number.doubleValue());
    }
    String plain = number.round(SHOWN_DIGITS).stripTrailingZeros().toPlainString();
    boolean padded = format.matches("0+") && plain.matches("\\d+");
    return padded ? "0".repeat(Math.max(0, format.length() - plain.length())) + plain : plain;
  }

  private String dateText(double serial) {
    LocalDateTime time = DateText.ofSerial(serial + (workbook.isDate1904() ? 1462 : 0));
    if (serial < 1) {
      return time.format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
    return time.format(
        serial == Math.floor(serial)
            ? DateTimeFormatter.ISO_LOCAL_DATE
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }

  private static boolean isDate(@Nullable Integer id, String format) {
    String codes = format.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.|(?i:general)", "");
    return (id != null && DATE_FORMATS.contains(id)) || codes.matches("(?i).*[dyhs].*");
  }

  private static boolean isVisible(Sheet sheet) {
    return sheet.getVisibility() == SheetVisibility.VISIBLE;
  }

  private static UnreadableFileException damaged(Path file) {
    return new UnreadableFileException(
        file, "it is not an XLSX workbook that can be read. Save it again as XLSX or CSV.");
  }
}
