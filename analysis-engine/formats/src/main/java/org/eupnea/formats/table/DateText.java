package org.eupnea.formats.table;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.eupnea.formats.source.ChannelLabels;
import org.eupnea.formats.source.DateOrder;
import org.jspecify.annotations.Nullable;

/**
 * The two readings of a written date. Either is null where the text is no date in that order, and
 * they are equal where the spelling leaves no doubt.
 */
public record DateText(@Nullable LocalDate dayFirst, @Nullable LocalDate monthFirst) {
  private static final DateText NONE = new DateText(null, null);
  private static final Pattern TOKEN = Pattern.compile("\\d+|[\\p{L}\\p{M}]+");
  private static final Pattern SERIAL = Pattern.compile("\\d{4,5}([.,]\\d+)?");
  private static final Set<String> FILLERS =
      Set.of("t", "st", "nd", "rd", "th", "er", "of", "de", "del", "年", "月", "日");

  /** Loaded on first use, since locale data is slow to load. */
  private static final class Names {
    static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("sept", 9, "mrz", 3));
    static final Set<String> WEEKDAYS = new HashSet<>();

    static {
      for (String language : List.of("en", "es", "fr", "de", "pt", "it", "nl")) {
        Locale locale = Locale.forLanguageTag(language);
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
          for (Month month : Month.values()) {
            MONTHS.put(ChannelLabels.fold(month.getDisplayName(style, locale)), month.getValue());
          }
          for (DayOfWeek day : DayOfWeek.values()) {
            WEEKDAYS.add(ChannelLabels.fold(day.getDisplayName(style, locale)));
          }
        }
      }
    }
  }

  /** Reads any usual spelling or an Excel serial. A two-digit year is the latest one not ahead. */
  public static DateText parse(String text) {
    if (text.length() > 80) {
      return NONE;
    }
    String date = TimeText.withoutTime(text).strip();
    if (SERIAL.matcher(date).matches()) {
      double serial = Double.parseDouble(date.replace(',', '.'));
      // Up to 2100 it is more likely a year on its own.
      return serial > 2100 ? certain(ofSerial(serial).toLocalDate()) : NONE;
    }
    List<String> numbers = new ArrayList<>();
    Integer month = null;
    for (MatchResult token : TOKEN.matcher(date).results().toList()) {
      String word = ChannelLabels.fold(token.group());
      if (word.matches("\\d{1,8}")) {
        numbers.add(word);
      } else if (!FILLERS.contains(word) && Names.MONTHS.containsKey(word)) {
        month = Names.MONTHS.get(word);
      } else if (!FILLERS.contains(word) && !Names.WEEKDAYS.contains(word)) {
        return NONE;
      }
    }
    if (month == null) {
      return ofNumbers(numbers);
    }
    if (numbers.size() != 2) {
      return NONE;
    }
    int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
    return certain(date(numbers.get(yearAt), month.toString(), numbers.get(1 - yearAt)));
  }

  /** The order that these dates prove, or null if they prove none or both. */
  public static @Nullable DateOrder provenOrder(Iterable<DateText> dates) {
    boolean day = false;
    boolean month = false;
    for (DateText date : dates) {
      day |= date.dayFirst != null && date.monthFirst == null;
      month |= date.monthFirst != null && date.dayFirst == null;
    }
    return day == month ? null : day ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
  }

  public boolean isDate() {
    return dayFirst != null || monthFirst != null;
  }

  public boolean isAmbiguous() {
    return dayFirst != null && monthFirst != null && !dayFirst.equals(monthFirst);
  }

  /** The one date that the text can be, or else its reading in this order; null if neither. */
  public @Nullable LocalDate in(@Nullable DateOrder order) {
    if (!isAmbiguous()) {
      return dayFirst != null ? dayFirst : monthFirst;
    }
    return order == null ? null : order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
  }

  /** Excel's day count, to the millisecond. */
  public static LocalDateTime ofSerial(double days) {
    return LocalDateTime.of(1899, 12, 30, 0, 0)
        .plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS);
  }

  private static DateText ofNumbers(List<String> numbers) {
    if (numbers.size() == 1 && numbers.get(0).length() == 8) {
      String all = numbers.get(0);
      LocalDate iso = date(all.substring(0, 4), all.substring(4, 6), all.substring(6));
      return iso != null
          ? certain(iso)
          : ofNumbers(List.of(all.substring(0, 2), all.substring(2, 4), all.substring(4)));
    }
    if (numbers.size() != 3) {
      return NONE;
    }
    String first = numbers.get(0);
    return first.length() == 4
        ? certain(date(first, numbers.get(1), numbers.get(2)))
        : new DateText(
            date(numbers.get(2), numbers.get(1), first),
            date(numbers.get(2), first, numbers.get(1)));
  }

  private static DateText certain(@Nullable LocalDate date) {
    return new DateText(date, date);
  }

  private static @Nullable LocalDate date(String yearText, String month, String day) {
    int year = Integer.parseInt(yearText);
    if (yearText.length() == 2) {
      year += 2000 + year > LocalDate.now(ZoneOffset.UTC).getYear() ? 1900 : 2000;
    }
    try {
      return year < 1850 || year > 2200
          ? null
          : LocalDate.of(year, Integer.parseInt(month), Integer.parseInt(day));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
