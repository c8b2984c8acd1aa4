package org.eupnea.formats.sensors;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.formats.source.ChannelLabels;
import org.eupnea.formats.source.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * A column of a sensor table, as its header describes it.
 *
 * @param name the label without its unit, case and punctuation
 * @param unit likewise folded; empty if the header names none
 */
record Column(int index, String label, String name, String unit, @Nullable ChannelKind kind) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)(.+?)\\s*(?:[(\\[](.*)[)\\]]|[-_ ./](s|sec|seconds|ms|us|ns|min|g|mg|m[/_]?s\\^?[2²]"
              + "|bpm|pct|percent|%))");
  private static final Pattern JOINED_UNIT = Pattern.compile("(time)(s|ms)|([xyz])(g|mg)");
  private static final Set<String> TIME_NAMES =
      Set.of(
          ("time t timestamp datetime dateandtime clock elapsed elapsedtime timeelapsed seconds"
                  + " secondselapsed phonetimestamp sensortimestamp unixtime zeit uhrzeit hora"
                  + " tiempo temps heure")
              .split(" ", -1));

  static List<Column> of(List<String> labels, ReadOptions options) {
    List<Column> columns = new ArrayList<>();
    for (String label : labels) {
      String name = ChannelLabels.fold(label);
      String unit = "";
      Matcher parts = UNIT.matcher(label.length() > 200 ? "" : label);
      Matcher joined = JOINED_UNIT.matcher(name);
      if (parts.matches()) {
        name = ChannelLabels.fold(parts.group(1));
        unit = ChannelLabels.fold(parts.group(parts.group(2) != null ? 2 : 3));
      } else if (joined.matches()) {
        int first = joined.group(1) != null ? 1 : 3;
        name = joined.group(first);
        unit = joined.group(first + 1);
      }
      // Without a unit of time, RR is as often the respiratory rate.
      boolean beats = name.equals("rr") && (unit.equals("ms") || unit.equals("s"));
      columns.add(
          new Column(
              columns.size(),
              label,
              name,
              unit,
              options.kindOf(label, beats ? ChannelKind.BEAT_INTERVAL : kind(name))));
    }
    return columns;
  }

  boolean isTime() {
    return kind == null && TIME_NAMES.contains(name);
  }

  boolean isDate() {
    return kind == null && (name.equals("date") || name.equals("datum") || name.equals("fecha"));
  }

  private static @Nullable ChannelKind kind(String name) {
    if (name.matches("(radar)?[iq]\\d*")) {
      return name.contains("i") ? ChannelKind.RADAR_I : ChannelKind.RADAR_Q;
    }
    return switch (name) {
      case "x", "ax" -> ChannelKind.ACCEL_X;
      case "y", "ay" -> ChannelKind.ACCEL_Y;
      case "z", "az" -> ChannelKind.ACCEL_Z;
      case "activity", "count", "counts", "axis1", "axis2", "axis3" -> ChannelKind.ACTIVITY_COUNT;
      default -> ChannelLabels.kindOf(name);
    };
  }
}
