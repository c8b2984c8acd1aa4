package org.eupnea.formats.sensors;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eupnea.formats.source.DateOrder;
import org.eupnea.formats.source.ReadOptions;
import org.eupnea.formats.source.Source;
import org.eupnea.formats.table.DateText;
import org.eupnea.formats.table.NumberText;
import org.eupnea.formats.table.Row;
import org.eupnea.formats.table.TimeText;
import org.jspecify.annotations.Nullable;

/** Reads one time column: elapsed time, Unix time, Excel serials, or clock times. */
final class RowClock {
  private static final double DAY_SECONDS = 86_400;

  private final Column time;
  private final @Nullable Column date;
  private final char decimalMark;
  private final ReadOptions options;

  /** Seconds for each unit of a numeric column; NaN for clock times. */
  private final double unitSeconds;

  private final double firstNumber;
  private final @Nullable TimeText firstTime;
  private final List<DateText> dates = new ArrayList<>();
  private @Nullable DateOrder orderAtMidnight;
  private String dateText = "";
  private double daySeconds;
  private double previousSeconds = Double.NaN;

  RowClock(Column time, @Nullable Column date, Row first, char decimalMark, ReadOptions options) {
    this.time = time;
    this.date = date;
    this.decimalMark = decimalMark;
    this.options = options;
    firstTime = TimeText.parse(first.cell(time.index()));
    firstNumber = NumberText.parse(first.cell(time.index()), decimalMark);
    unitSeconds = Double.isNaN(firstNumber) ? Double.NaN : unitSeconds();
  }

  static LocalTime timeOfDay(double seconds) {
    return LocalTime.MIDNIGHT.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS);
  }

  boolean isReadable() {
    return firstTime != null || !Double.isNaN(firstNumber);
  }

  /** A clock can be reset or change for summer; a count of elapsed time cannot. */
  boolean isElapsed() {
    return !Double.isNaN(firstNumber) && !isUnixTime() && !isSerial();
  }

  boolean isWallClock() {
    return firstTime != null && firstTime.utcOffsetSeconds() == null;
  }

  /** True if the numbers were taken as seconds only for want of a unit. */
  boolean assumesSeconds() {
    return isElapsed() && time.unit().isEmpty() && !time.name().contains("seconds");
  }

  String label() {
    return time.label();
  }

  String text(Row row) {
    return row.cell(time.index());
  }

  /** Seconds from some fixed moment; NaN if the row holds no time. Rows must come in order. */
  double seconds(Row row) {
    if (!Double.isNaN(unitSeconds)) {
      return (NumberText.parse(text(row), decimalMark) - firstNumber) * unitSeconds;
    }
    TimeText parsed = TimeText.parse(text(row));
    if (parsed == null) {
      // Spreadsheets leave the time out at midnight.
      parsed = DateText.parse(text(row)).isDate() ? new TimeText(0, null, text(row)) : null;
    }
    if (parsed == null || !followDate(date == null ? parsed.rest() : row.cell(date.index()))) {
      return Double.NaN;
    }
    Integer offset = parsed.utcOffsetSeconds();
    double seconds = daySeconds + parsed.seconds() - (offset == null ? 0 : offset);
    if (dates.isEmpty() && Math.abs(seconds - previousSeconds) > DAY_SECONDS / 2) {
      double midnight = Math.copySign(DAY_SECONDS, previousSeconds - seconds);
      daySeconds += midnight;
      seconds += midnight;
    }
    previousSeconds = seconds;
    return seconds;
  }

  /**
   * Sets the source's start, once every row has had its say on the order of day and month.
   *
   * @param shiftSeconds from the first row to the earliest one
   * @param alwaysLocal for makers who mark local times as UTC
   */
  void readStart(Source source, double shiftSeconds, boolean alwaysLocal) {
    LocalDateTime start;
    boolean dated = true;
    if (isUnixTime()) {
      start = local(Instant.ofEpochMilli(Math.round(firstNumber * unitSeconds * 1000)));
    } else if (isSerial()) {
      start = DateText.ofSerial(firstNumber);
    } else if (firstTime != null) {
      LocalDate day = firstDate(source);
      dated = day != null;
      start =
          (day == null ? LocalDate.EPOCH : day)
              .atStartOfDay()
              .plus(Math.round(firstTime.seconds() * 1e6), ChronoUnit.MICROS);
      Integer offset = firstTime.utcOffsetSeconds();
      if (offset != null && dated && !alwaysLocal) {
        start = local(start.toInstant(ZoneOffset.UTC).minusSeconds(offset));
      }
    } else {
      return;
    }
    start = start.plus(Math.round(shiftSeconds * 1e6), ChronoUnit.MICROS);
    source.startTime = start.toLocalTime();
    source.startDate = dated ? start.toLocalDate() : null;
  }

  private @Nullable LocalDate firstDate(Source source) {
    if (dates.isEmpty()) {
      return null;
    }
    DateOrder order = DateText.provenOrder(dates);
    order = order != null ? order : orderAtMidnight != null ? orderAtMidnight : options.dateOrder();
    LocalDate day = dates.get(0).in(order);
    if (day == null) {
      source.warnings.add(
          "The date can be read day first or month first, so only the time of day was used.");
    }
    return day;
  }

  /** Counts the days from the last row's date to this one, in the reading that makes them few. */
  private boolean followDate(String text) {
    if (text.isEmpty() || text.equals(dateText)) {
      return true;
    }
    DateText next = DateText.parse(text);
    if (!next.isDate()) {
      return false;
    }
    if (!dates.isEmpty()) {
      DateText last = dates.get(dates.size() - 1);
      long dayFirst = days(last, next, DateOrder.DAY_FIRST);
      long monthFirst = days(last, next, DateOrder.MONTH_FIRST);
      if (dayFirst != monthFirst) {
        orderAtMidnight =
            Math.abs(dayFirst) < Math.abs(monthFirst) ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
      }
      daySeconds += DAY_SECONDS * (orderAtMidnight == DateOrder.DAY_FIRST ? dayFirst : monthFirst);
    }
    dates.add(next);
    dateText = text;
    return true;
  }

  private static long days(DateText from, DateText to, DateOrder order) {
    return ChronoUnit.DAYS.between(
        Objects.requireNonNull(from.in(order)), Objects.requireNonNull(to.in(order)));
  }

  private LocalDateTime local(Instant instant) {
    return LocalDateTime.ofInstant(instant, options.zone());
  }

  /** From 2001 to 2096. A Polar sensor counts from a zero of its own. */
  private boolean isUnixTime() {
    double seconds = firstNumber * unitSeconds;
    return seconds > 1e9 && seconds < 4e9 && !isSerial() && !time.name().startsWith("sensor");
  }

  private boolean isSerial() {
    return unitSeconds == DAY_SECONDS;
  }

  private double unitSeconds() {
    return switch (time.unit()) {
      case "s", "sec", "seconds" -> 1;
      case "ms" -> 1e-3;
      case "us", "\u03BCs" -> 1e-6;
      case "ns" -> 1e-9;
      case "min" -> 60;
      case "h" -> 3600;
      default -> unitFromSize();
    };
  }

  private double unitFromSize() {
    for (double unit : new double[] {1e-9, 1e-6, 1e-3}) {
      if (firstNumber * unit > 1e9) {
        return unit;
      }
    }
    boolean named = time.name().contains("stamp") || time.name().contains("date");
    return named && firstNumber > 32_000 && firstNumber < 73_000 ? DAY_SECONDS : 1;
  }
}
