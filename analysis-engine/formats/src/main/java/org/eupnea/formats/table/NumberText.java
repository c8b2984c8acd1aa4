package org.eupnea.formats.table;

import java.util.regex.Pattern;

/** Numbers as spreadsheets write them: either decimal mark, and grouped thousands. */
public final class NumberText {
  /** Stands for a decimal mark that is not known. */
  public static final char UNKNOWN_MARK = '?';

  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}(\\1\\d{3})*((?!\\1)[.,]\\d*)?");
  private static final Pattern DECORATION = Pattern.compile("[\\h'\u2019%]");

  private NumberText() {}

  /** True for text such as 1,234, which is one number in London and another in Paris. */
  public static boolean isAmbiguous(String text) {
    return EITHER.matcher(tidy(text)).matches();
  }

  /** The decimal mark that this text proves, or {@link #UNKNOWN_MARK}. */
  public static char provenMark(String text) {
    String tidy = tidy(text);
    int last = Math.max(tidy.lastIndexOf('.'), tidy.lastIndexOf(','));
    if (last < 0 || isAmbiguous(tidy) || Double.isNaN(parse(tidy, UNKNOWN_MARK))) {
      return UNKNOWN_MARK;
    }
    char mark = tidy.charAt(last);
    return tidy.indexOf(mark) == last ? mark : mark == '.' ? ',' : '.';
  }

  /** NaN if the text is no number, or is ambiguous and the mark is unknown. */
  public static double parse(String text, char decimalMark) {
    if (text.length() > 60) {
      return Double.NaN;
    }
    if (decimalMark == '.' && isPlain(text)) {
      return Double.parseDouble(text);
    }
    String tidy = tidy(text);
    var grouped = GROUPED.matcher(tidy);
    if (grouped.matches()) {
      boolean either = isAmbiguous(tidy);
      if (either && decimalMark == UNKNOWN_MARK) {
        return Double.NaN;
      }
      if (!either || tidy.indexOf(decimalMark) < 0) {
        tidy = tidy.replace(grouped.group(1), "");
      }
    }
    tidy = tidy.replace(',', '.');
    return NUMBER.matcher(tidy).matches() ? Double.parseDouble(tidy) : Double.NaN;
  }

  /** The common case, checked without a pattern since a night has millions of cells. */
  private static boolean isPlain(String text) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        digits++;
      } else if (c != '.' || ++points > 1) {
        return false;
      }
    }
    return digits > 0;
  }

  private static String tidy(String text) {
    String tidy = DECORATION.matcher(text).replaceAll("").replace('\u2212', '-');
    boolean accounting = tidy.startsWith("(") && tidy.endsWith(")");
    return accounting ? "-" + tidy.substring(1, tidy.length() - 1) : tidy;
  }
}
