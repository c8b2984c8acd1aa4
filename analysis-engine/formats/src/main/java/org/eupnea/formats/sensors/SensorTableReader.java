package org.eupnea.formats.sensors;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.formats.source.ChannelUse;
import org.eupnea.formats.source.ReadOptions;
import org.eupnea.formats.source.Source;
import org.eupnea.formats.source.Units;
import org.eupnea.formats.source.UnreadableFileException;
import org.eupnea.formats.table.NumberText;
import org.eupnea.formats.table.Row;
import org.eupnea.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** Reads a CSV or XLSX table of sensor samples. Internal to formats. */
public final class SensorTableReader {
  private static final Set<String> MISSING =
      Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "---", "_ _", "- -");

  /** Rows of units above the data, or of totals below it. */
  private static final int MAX_NOTE_ROWS = 10;

  private final Source source;
  private final ReadOptions options;
  private final Table table;
  private final @Nullable ActiGraph actiGraph;
  private final boolean headerless;
  private final List<Column> columns;
  private final List<Column> signals;
  private final char decimalMark;

  private SensorTableReader(Source source, ReadOptions options, Table table) {
    this.source = source;
    this.options = options;
    this.table = table;
    actiGraph = ActiGraph.of(table.preamble());
    headerless = actiGraph != null && ActiGraph.isRule(table.header());
    columns =
        Column.of(
            actiGraph != null && headerless ? actiGraph.labels() : table.header().cells(), options);
    signals = columns.stream().filter(column -> column.kind() != null).toList();
    decimalMark = table.isWorkbook() ? '.' : findDecimalMark();
  }

  public static Source read(Path file, ReadOptions options) {
    try (Table table = open(file, options)) {
      return new SensorTableReader(new Source(file), options, table).read();
    }
  }

  private static Table open(Path file, ReadOptions options) {
    Table table = Table.open(file, options.codePage(), row -> isHeader(row, options));
    if (table.hasHeader()) {
      return table;
    }
    table.close();
    if (ActiGraph.of(table.preamble()) != null) {
      return Table.open(
          file,
          options.codePage(),
          row -> ActiGraph.isRule(row) || (row.number() > 10 && row.cells().size() > 1));
    }
    String found = String.join(", ", table.header().cells());
    if (found.chars().anyMatch(c -> c < 9 || c == 0xFFFD) || table.isBinary()) {
      throw new UnreadableFileException(
          file, "it is not an EDF, audio, ZIP, CSV or XLSX file, or it is damaged at its start.");
    }
    throw new UnreadableFileException(
        file,
        "no header names a time and a signal. The first row holds: "
            + found.substring(0, Math.min(found.length(), 200))
            + ". Name the columns time_s with airflow, effort, spo2, rr_ms, x_g, y_g, z_g or"
            + " activity_count, or map them.");
  }

  /** Heart-rate programs export the intervals alone, since they are their own clock. */
  private static boolean isBeatList(List<Column> columns) {
    return columns.size() == 1 && columns.get(0).kind() == ChannelKind.BEAT_INTERVAL;
  }

  private static boolean isHeader(Row row, ReadOptions options) {
    List<Column> columns = Column.of(row.cells(), options);
    long signals = columns.stream().filter(column -> column.kind() != null).count();
    return signals >= 3
        || isBeatList(columns)
        || (signals >= 1 && columns.stream().anyMatch(c -> c.isTime() || c.isDate()));
  }

  /**
   * The first number that can be read only one way decides for the file. Failing one, 1.234 is a
   * fraction only in a column with no whole numbers, among which it could be a thousand and more.
   */
  private char findDecimalMark() {
    boolean commas = false;
    BitSet withPoints = new BitSet();
    BitSet withWholes = new BitSet();
    try (Table again = open(source.file, options)) {
      for (Row row = again.next(); row != null && row.number() < 100_000; row = again.next()) {
        for (Column column : columns) {
          String cell = column.kind() != null || column.isTime() ? row.cell(column.index()) : "";
          char mark = NumberText.provenMark(cell);
          if (mark != NumberText.UNKNOWN_MARK) {
            return mark;
          }
          if (NumberText.isAmbiguous(cell)) {
            commas |= cell.contains(",");
            withPoints.set(column.index());
          } else if (!Double.isNaN(NumberText.parse(cell, '.'))) {
            withWholes.set(column.index());
          }
        }
      }
    }
    return commas || withPoints.intersects(withWholes) ? NumberText.UNKNOWN_MARK : '.';
  }

  private Source read() {
    Row first = firstDataRow();
    List<RowClock> clocks = clocks(first);
    Readings readings = new Readings(source, signals.size());
    if (!clocks.isEmpty()) {
      RowClock timing = clocks.get(0);
      RowClock calendar = clocks.get(clocks.size() - 1);
      calendar.seconds(first);
      readRows(first, timing::seconds, timing, readings);
      calendar.readStart(source, readings.order(timing.isWallClock()), actiGraph != null);
      if (timing.assumesSeconds()) {
        source.warnings.add("\"" + timing.label() + "\" names no unit, and was read as seconds.");
      }
    } else if (isBeatList(columns)) {
      readRows(first, row -> 0, null, readings);
      BeatRows.time(readings);
      readings.order(false);
    } else if (actiGraph != null) {
      double stepSeconds = actiGraph.stepSeconds(source);
      readRows(first, row -> readings.size * stepSeconds, null, readings);
      readings.order(false);
      actiGraph.readStart(source);
    } else {
      Column time = columns.stream().filter(Column::isTime).findFirst().orElse(null);
      throw time == null
          ? source.unreadable("it has no column of times. Add one named time_s.")
          : badCell(first, time.label(), first.cell(time.index()), "time");
    }
    addChannels(readings);
    source.serial = actiGraph == null ? null : actiGraph.serial();
    return source;
  }

  private Row firstDataRow() {
    if (headerless && !ActiGraph.isRule(table.header())) {
      return table.header();
    }
    for (Row row = table.next(); row != null; row = table.next()) {
      if (row.cells().stream().anyMatch(cell -> cell.matches("\\W*\\d.*|.*\\d:\\d\\d.*"))) {
        return row;
      }
    }
    throw source.unreadable("it has a header but no rows of data.");
  }

  /** The readable time columns: first the best for timing, last the best for the calendar. */
  private List<RowClock> clocks(Row first) {
    Column date = columns.stream().filter(Column::isDate).findFirst().orElse(null);
    List<RowClock> clocks = new ArrayList<>();
    for (Column column : columns) {
      if (column.isTime()) {
        clocks.add(new RowClock(column, date, first, decimalMark, options));
      }
    }
    if (clocks.isEmpty() && date != null && first.cell(date.index()).contains(":")) {
      clocks.add(new RowClock(date, null, first, decimalMark, options));
    }
    clocks.removeIf(clock -> !clock.isReadable());
    clocks.sort(Comparator.comparing(clock -> !clock.isElapsed()));
    return clocks;
  }

  private void readRows(
      Row first, ToDoubleFunction<Row> timeOf, @Nullable RowClock clock, Readings readings) {
    List<Row> untimed = new ArrayList<>();
    float[] values = new float[signals.size()];
    for (Row row = first; row != null; row = table.next()) {
      double seconds = timeOf.applyAsDouble(row);
      if (!Double.isFinite(seconds)) {
        untimed.add(row);
      }
      if (clock != null && !untimed.isEmpty()) {
        if (Double.isFinite(seconds) || untimed.size() > MAX_NOTE_ROWS) {
          throw badCell(untimed.get(0), clock.label(), clock.text(untimed.get(0)), "time");
        }
        continue;
      }
      if (!headerless && row.cells().size() > columns.size()) {
        throw source.unreadable(
            "row "
                + row.number()
                + " has more cells than the header. If its numbers have decimal commas, save the"
                + " table with semicolons.");
      }
      for (int i = 0; i < values.length; i++) {
        values[i] = value(row, signals.get(i));
      }
      readings.add(row.number(), seconds, values);
    }
    if (clock != null && readings.size == 0) {
      throw badCell(first, clock.label(), clock.text(first), "time");
    }
    if (!untimed.isEmpty()) {
      source.warnings.add(
          "From row "
              + untimed.get(0).number()
              + " on there is no time, so that part was left out.");
    }
  }

  private float value(Row row, Column column) {
    String cell = row.cell(column.index());
    double value = NumberText.parse(cell, decimalMark);
    if (Double.isNaN(value) && !MISSING.contains(cell.toLowerCase(Locale.ROOT))) {
      throw badCell(row, column.label(), cell, "number");
    }
    return Units.withoutFiller(Objects.requireNonNull(column.kind()), value);
  }

  private UnreadableFileException badCell(Row row, String label, String cell, String wanted) {
    String cause =
        NumberText.isAmbiguous(cell)
            ? "and nothing in the file shows whether that mark is decimal. Save it without"
                + " thousands separators, and with decimal points."
            : "which is not a " + wanted + ". Correct or remove that row.";
    String shown = cell.substring(0, Math.min(cell.length(), 60));
    return source.unreadable(
        "row " + row.number() + " has \"" + shown + "\" under \"" + label + "\", " + cause);
  }

  private void addChannels(Readings readings) {
    String accelerationUnit = "";
    // By name, so that i2 pairs with q2 whatever the order of the columns.
    for (Column column : signals.stream().sorted(Comparator.comparing(Column::name)).toList()) {
      ChannelKind kind = Objects.requireNonNull(column.kind());
      Channel channel =
          kind == ChannelKind.BEAT_INTERVAL
              ? BeatRows.of(readings, signals.indexOf(column), column.label())
              : EvenSampling.of(source, readings, signals.indexOf(column), kind, column.label());
      if (channel == null) {
        source.warnings.add("\"" + column.label() + "\" holds no values, and was left out.");
        continue;
      }
      requirePlausibleRate(channel);
      Units.convert(channel, column.unit(), source);
      source.channels.add(channel);
      accelerationUnit = kind.name().startsWith("ACCEL") ? column.unit() : accelerationUnit;
    }
    columns.stream()
        .filter(column -> !column.isTime() && !column.isDate())
        .forEach(column -> source.channelUses.add(new ChannelUse(column.label(), column.kind())));
    if (accelerationUnit.isEmpty() && actiGraph != null) {
      accelerationUnit = "g";
    } else if (accelerationUnit.isEmpty()
        && columns.stream().anyMatch(column -> column.name().equals("secondselapsed"))) {
      accelerationUnit = "m/s^2"; // The Sensor Logger app, which also takes gravity out.
    }
    Units.convertAcceleration(source, accelerationUnit);
    ActiGraph.combineAxes(source);
  }

  /** Milliseconds taken for seconds would stretch a minute into most of a day. */
  private void requirePlausibleRate(Channel channel) {
    boolean slow =
        channel.kind().sensor() == Sensor.SPO2
            || Set.of(ChannelKind.ACTIVITY_COUNT, ChannelKind.POSITION, ChannelKind.LEAK)
                .contains(channel.kind());
    if (channel.hz() < (slow ? 1 / 301.0 : 0.45)) {
      throw source.unreadable(
          "\""
              + channel.label()
              + "\" has one sample in "
              + Math.round(1 / channel.hz())
              + " s, too few to use. If the times are milliseconds, name their column time_ms.");
    }
  }
}
