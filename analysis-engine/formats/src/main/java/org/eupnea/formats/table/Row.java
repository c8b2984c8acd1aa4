package org.eupnea.formats.table;

import java.util.List;

/**
 * A row of a table, as text.
 *
 * @param number the row as a spreadsheet numbers it, from 1
 * @param cells without surrounding space, and without empty cells at the end
 */
public record Row(int number, List<String> cells) {
  public Row {
    List<String> stripped = cells.stream().map(Row::strip).toList();
    int end = stripped.size();
    while (end > 0 && stripped.get(end - 1).isEmpty()) {
      end--;
    }
    cells = stripped.subList(0, end);
  }

  /** Empty past the row's end. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  private static String strip(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    // Exporters write ="007" to make Excel keep the zeros.
    if (to - from >= 3 && cell.startsWith("=\"", from) && cell.indexOf('"', from + 2) == to - 1) {
      return cell.substring(from + 2, to - 1);
    }
    return cell.substring(from, to);
  }

  /** Includes what pasting leaves behind: no-break and zero-width spaces, and byte-order marks. */
  private static boolean isBlank(char c) {
    return c <= ' '
        || (c >= 0xA0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
