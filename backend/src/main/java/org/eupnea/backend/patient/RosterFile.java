package org.eupnea.backend.patient;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eupnea.backend.web.Csv;
import org.eupnea.backend.web.Problem;
import org.eupnea.backend.web.Show;
import org.eupnea.formats.source.DateOrder;
import org.eupnea.formats.table.DateText;
import org.eupnea.formats.table.Row;
import org.eupnea.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** A roster as read from a CSV or XLSX file. */
record RosterFile(
    Row header,
    Map<RosterColumn, Integer> positions,
    List<Row> rows,
    @Nullable Charset assumedCodePage,
    List<String> warnings) {
  private static final int MAX_ROWS = 200_000;

  static RosterFile read(Path file, @Nullable Charset codePage) {
    try (Table table =
        Table.open(
            file,
            codePage,
            row ->
                RosterColumn.positions(row).keySet().stream()
                        .filter(RosterColumn.REQUIRED::contains)
                        .count()
                    >= 3)) {
      Map<RosterColumn, Integer> positions = RosterColumn.positions(table.header());
      List<String> missing =
          RosterColumn.REQUIRED.stream()
              .filter(column -> !positions.containsKey(column))
              .map(column -> Show.wire(column).replace('_', ' '))
              .toList();
      if (!missing.isEmpty()) {
        throw Problem.of(
            400,
            "The roster has no column for: "
                + String.join(", ", missing)
                + ". Its header row needs mrn, given name, family name and birth date.");
      }
      List<Row> rows = new ArrayList<>();
      for (Row row = table.next(); row != null; row = table.next()) {
        if (rows.size() == MAX_ROWS) {
          throw Problem.of(
              413, "A roster can have at most " + MAX_ROWS + " rows. Import it in parts.");
        }
        rows.add(row);
      }
      return new RosterFile(
          table.header(), positions, rows, table.assumedCodePage(), warnings(table, positions));
    }
  }

  /** Null if the file has no such column. */
  @Nullable String cell(Row row, RosterColumn column) {
    Integer position = positions.get(column);
    return position == null ? null : Csv.unguarded(row.cell(position));
  }

  /** One stray byte turns a UTF-8 file into a Windows one, and its José into JosÃ©. */
  boolean isGarbled(Row row) {
    String text = String.join(" ", row.cells());
    if (assumedCodePage == null) {
      return text.indexOf('\uFFFD') >= 0;
    }
    return new String(text.getBytes(assumedCodePage), UTF_8)
        .codePoints()
        .anyMatch(code -> code > 0x7F && code != 0xFFFD);
  }

  /** The caller's word comes first, then what the rows prove, then the clinic's habit. */
  @Nullable DateOrder dateOrder(@Nullable DateOrder asked, @Nullable DateOrder usual) {
    List<DateText> dates =
        rows.stream()
            .map(row -> DateText.parse(requireNonNullElse(cell(row, RosterColumn.BIRTH_DATE), "")))
            .toList();
    DateOrder proven = asked != null ? asked : DateText.provenOrder(dates);
    boolean mixed =
        dates.stream().anyMatch(date -> date.dayFirst() == null && date.isDate())
            && dates.stream().anyMatch(date -> date.monthFirst() == null && date.isDate());
    return proven != null || mixed ? proven : usual;
  }

  private static List<String> warnings(Table table, Map<RosterColumn, Integer> positions) {
    List<String> warnings = new ArrayList<>();
    if (table.assumedCodePage() != null) {
      warnings.add(
          "The file is not Unicode, and was read as "
              + table.assumedCodePage()
              + ". Check the accents in the names, and if they are wrong choose another code page.");
    }
    List<String> headings = table.header().cells();
    List<String> unused =
        IntStream.range(0, headings.size())
            .filter(i -> !positions.containsValue(i) && !headings.get(i).isEmpty())
            .mapToObj(headings::get)
            .limit(30)
            .toList();
    if (!unused.isEmpty()) {
      warnings.add("These columns were left out: " + String.join(", ", unused) + ".");
    }
    return warnings;
  }
}
