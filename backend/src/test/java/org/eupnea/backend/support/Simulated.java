package org.eupnea.backend.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.eupnea.formats.edf.EdfWriter;
import org.eupnea.formats.source.Annotation;

/** Simulated nights as files. They are just long enough to be valid, which keeps tests quick. */
public final class Simulated {
  public static final LocalDateTime EVENING = LocalDateTime.of(2025, 6, 1, 23, 0);

  private Simulated() {}

  public static Recording recording(double eventsPerHour, Sensor... sensors) {
    return SimulatedNight.of(
            Scenario.of(7)
                .withHours(2.3)
                .withEventsPerHour(eventsPerHour)
                .withDropouts(0)
                .withWakeShare(0.02))
        .recording(Set.of(sensors));
  }

  public static byte[] night(double eventsPerHour) {
    return edf(EVENING, null, recording(eventsPerHour, Sensor.FLOW).channels(), List.of());
  }

  /** A night with these sensors, on the evening of so many days ago. */
  public static byte[] recentNight(int daysAgo, double eventsPerHour, Sensor... sensors) {
    return edf(evening(daysAgo), null, recording(eventsPerHour, sensors).channels(), List.of());
  }

  public static LocalDateTime evening(int daysAgo) {
    return LocalDate.now(ZoneOffset.UTC).minusDays(daysAgo).atTime(23, 0);
  }

  public static byte[] edf(
      LocalDateTime start, String patientId, List<Channel> channels, List<Annotation> notes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      EdfWriter.write(bytes, start, patientId, channels, notes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A ZIP of a CPAP card, with one night a day that has these indices and one marked apnea. */
  public static byte[] card(double... eventsPerHour) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Map<Double, Channel> flows = new HashMap<>();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int day = 0; day < eventsPerHour.length; day++) {
        LocalDateTime start = EVENING.plusDays(day);
        Channel flow =
            flows.computeIfAbsent(
                eventsPerHour[day], index -> recording(index, Sensor.FLOW).channels().get(0));
        zip.putNextEntry(
            new ZipEntry(
                DateTimeFormatter.ofPattern("'DATALOG/'uuuuMMdd/uuuuMMdd_HHmmss'_BRP.edf'")
                    .format(start)));
        zip.write(
            edf(
                start,
                null,
                List.of(new Channel(ChannelKind.CPAP_FLOW, "Flow.40ms", flow.hz(), flow.samples())),
                List.of(new Annotation(600, 14, "Obstructive Apnea"))));
      }
    }
    return bytes.toByteArray();
  }

  /** Writes over a text field of an EDF header. */
  public static byte[] withField(byte[] edf, int offset, int width, String text) {
    byte[] copy = edf.clone();
    System.arraycopy(
        String.format("%-" + width + "s", text).getBytes(UTF_8), 0, copy, offset, width);
    return copy;
  }
}
