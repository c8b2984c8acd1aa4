package org.eupnea.formats.edf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.eupnea.engine.recording.Channel;
import org.eupnea.formats.source.Annotation;
import org.jspecify.annotations.Nullable;

/**
 * Writes channels and annotations as EDF+C, the variant that every reader opens. A gap is written
 * flat and marked with an annotation, which our reader turns back into a gap.
 */
public final class EdfWriter {
  /** EDF's stand-in for a start that is not known. */
  public static final LocalDateTime NO_CLOCK = LocalDateTime.of(1985, 1, 1, 0, 0);

  private final LocalDateTime start;
  private final List<WrittenSignal> signals = new ArrayList<>();
  private final int recordSeconds;
  private final int records;

  private EdfWriter(LocalDateTime start, List<Channel> channels) {
    this.start = start;
    recordSeconds = recordSecondsFor(channels);
    double seconds = channels.stream().mapToDouble(Channel::seconds).max().orElse(0);
    records = (int) Math.max(1, Math.ceil(seconds / recordSeconds - 1e-9));
    for (Channel channel : channels) {
      signals.add(new WrittenSignal(channel, recordSeconds, records));
    }
  }

  /**
   * Writes a whole file and leaves the stream open. A channel keeps its label if that reads back as
   * its kind, and otherwise gets the usual label of its kind.
   */
  public static void write(
      OutputStream out,
      LocalDateTime start,
      @Nullable String patientId,
      List<Channel> channels,
      List<Annotation> annotations)
      throws IOException {
    new EdfWriter(start, channels).write(out, patientId, annotations);
  }

  private void write(OutputStream out, @Nullable String patientId, List<Annotation> annotations)
      throws IOException {
    List<Annotation> notes = new ArrayList<>(annotations);
    signals.forEach(signal -> notes.addAll(signal.gaps()));
    List<byte[]> entries = entriesByRecord(notes);
    int noteSamples = (entries.stream().mapToInt(e -> e.length).max().orElseThrow() + 1) / 2;
    out.write(header(patientId, noteSamples).getBytes(US_ASCII));
    int samples = noteSamples + signals.stream().mapToInt(WrittenSignal::perRecord).sum();
    for (int record = 0; record < records; record++) {
      ByteBuffer bytes = ByteBuffer.allocate(2 * samples).order(ByteOrder.LITTLE_ENDIAN);
      for (WrittenSignal signal : signals) {
        signal.put(record, bytes);
      }
      out.write(bytes.put(entries.get(record)).array());
    }
  }

  /** Every record is as long as the fullest, so the annotations are dealt out evenly. */
  private List<byte[]> entriesByRecord(List<Annotation> notes) {
    notes.sort(Comparator.comparingDouble(Annotation::onsetSeconds));
    int perRecord = (notes.size() + records - 1) / records;
    double leadSeconds = start.get(ChronoField.NANO_OF_SECOND) / 1e9;
    List<byte[]> entries = new ArrayList<>();
    for (int record = 0; record < records; record++) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      bytes.writeBytes(entry(leadSeconds + (double) record * recordSeconds, 0, ""));
      int first = Math.min(notes.size(), record * perRecord);
      for (Annotation note : notes.subList(first, Math.min(notes.size(), first + perRecord))) {
        bytes.writeBytes(
            entry(leadSeconds + note.onsetSeconds(), note.durationSeconds(), note.text()));
      }
      entries.add(bytes.toByteArray());
    }
    return entries;
  }

  private static byte[] entry(double onsetSeconds, double durationSeconds, String text) {
    String end = String.valueOf((char) EdfTimeline.TEXT_END);
    String duration =
        durationSeconds > 0 ? (char) EdfTimeline.DURATION_MARK + decimal(durationSeconds) : "";
    String timing = (onsetSeconds < 0 ? "-" : "+") + decimal(Math.abs(onsetSeconds)) + duration;
    return (timing + end + text.replaceAll("\\p{Cc}", " ") + end + '\0').getBytes(UTF_8);
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(value)
        .setScale(4, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }

  private String header(@Nullable String patientId, int noteSamples) {
    List<List<String>> fields = new ArrayList<>();
    signals.forEach(signal -> fields.add(signal.fields()));
    fields.add(
        List.of("EDF Annotations", "", "", "-1", "1", "-32768", "32767", "", "" + noteSamples, ""));
    String code = patientId == null || patientId.isBlank() ? "X" : patientId.replace(' ', '_');
    String month = EdfHeader.MONTHS.get(start.getMonthValue() - 1);
    StringBuilder text =
        new StringBuilder()
            .append(field("0", 8))
            .append(field(field(code, 70).strip() + " X X X", 80))
            .append(field(format("Startdate %1$td-" + month + "-%1$tY X X Eupnea"), 80))
            .append(format("%1$td.%1$tm.%1$ty%1$tH.%1$tM.%1$tS"))
            .append(field("" + EdfHeader.BLOCK_BYTES * (fields.size() + 1), 8))
            .append(field("EDF+C", 44))
            .append(field("" + records, 8))
            .append(field("" + recordSeconds, 8))
            .append(field("" + fields.size(), 4));
    for (int i = 0; i < EdfHeader.SIGNAL_FIELD_BYTES.size(); i++) {
      for (List<String> signal : fields) {
        text.append(field(signal.get(i), EdfHeader.SIGNAL_FIELD_BYTES.get(i)));
      }
    }
    return text.toString();
  }

  private String format(String pattern) {
    return String.format(Locale.ROOT, pattern, start);
  }

  static String field(String text, int width) {
    String ascii =
        Normalizer.normalize(text, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^ -~]", "_");
    return (ascii + " ".repeat(width)).substring(0, width);
  }

  /** The shortest record that holds a whole number of every channel's samples. */
  private static int recordSecondsFor(List<Channel> channels) {
    for (int seconds = 1; seconds <= 60; seconds++) {
      int candidate = seconds;
      if (channels.stream()
          .allMatch(c -> Math.abs(c.hz() * candidate - Math.rint(c.hz() * candidate)) < 1e-9)) {
        return seconds;
      }
    }
    return 30;
  }
}
