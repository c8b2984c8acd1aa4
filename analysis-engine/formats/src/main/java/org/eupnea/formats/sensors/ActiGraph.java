package org.eupnea.formats.sensors;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.formats.source.DateOrder;
import org.eupnea.formats.source.Source;
import org.eupnea.formats.table.DateText;
import org.eupnea.formats.table.Row;
import org.eupnea.formats.table.TimeText;
import org.jspecify.annotations.Nullable;

/** The banner of an ActiLife export, which may stand in for the header and the time column. */
record ActiGraph(String banner) {
  static @Nullable ActiGraph of(List<Row> preamble) {
    String text =
        preamble.stream()
            .map(row -> String.join(" ", row.cells()))
            .collect(Collectors.joining("\n"));
    return Pattern.compile("(?i)Created By ActiGraph").matcher(text).find()
        ? new ActiGraph(text)
        : null;
  }

  /** The line of dashes that ends the banner. */
  static boolean isRule(Row row) {
    return row.cells().size() == 1 && row.cell(0).matches("-{20,}");
  }

  /** The leading columns of a file with no header. Its mode says which axes were recorded. */
  List<String> labels() {
    if (!find("at (\\d{1,4}) Hz").isEmpty()) {
      return List.of("x_g", "y_g", "z_g");
    }
    int mode = Integer.parseInt("0" + find("Mode = (\\d{1,3})"));
    return List.of("axis1", "axis2", "axis3").subList(0, 1 + Integer.bitCount(mode & 0b1100));
  }

  /** The time between rows. */
  double stepSeconds(Source source) {
    int hz = Integer.parseInt("0" + find("at (\\d{1,4}) Hz"));
    TimeText epoch = TimeText.parse(find("Epoch Period \\S+ (\\S+)"));
    if (epoch != null && epoch.seconds() > 0) {
      return epoch.seconds();
    }
    if (hz == 0) {
      throw source.unreadable("its ActiGraph banner gives neither an epoch nor a sampling rate.");
    }
    return 1.0 / hz;
  }

  void readStart(Source source) {
    TimeText time = TimeText.parse(find("Start Time (.+)"));
    if (time != null) {
      source.startTime = RowClock.timeOfDay(time.seconds());
      boolean dayFirst = find("date format (\\S+)").startsWith("d");
      source.startDate =
          DateText.parse(find("Start Date (\\S+)"))
              .in(dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
    }
  }

  @Nullable String serial() {
    String serial = find("Serial Number: (\\S+)");
    return serial.isEmpty() ? null : serial;
  }

  /** Replaces the counts of each axis with their vector magnitude. */
  static void combineAxes(Source source) {
    List<Channel> axes =
        source.channels.stream().filter(c -> c.label().matches("(?i)axis ?[123]")).toList();
    if (axes.size() < 2) {
      return;
    }
    float[] counts = new float[axes.stream().mapToInt(c -> c.samples().length).min().orElse(0)];
    for (Channel axis : axes) {
      for (int i = 0; i < counts.length; i++) {
        counts[i] = (float) Math.hypot(counts[i], axis.samples()[i]);
      }
    }
    source.channels.removeAll(axes);
    source.channels.add(
        new Channel(ChannelKind.ACTIVITY_COUNT, "Activity count", axes.get(0).hz(), counts));
  }

  private String find(String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(banner);
    return matcher.find() ? matcher.group(1) : "";
  }
}
