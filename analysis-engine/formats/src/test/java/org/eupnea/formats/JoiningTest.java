package org.eupnea.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eupnea.engine.recording.ChannelKind.AIRFLOW;
import static org.eupnea.engine.recording.ChannelKind.CPAP_FLOW;
import static org.eupnea.engine.recording.ChannelKind.SPO2;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.eupnea.formats.source.Limits;
import org.junit.jupiter.api.Test;

/** Several files as one night: sessions, two devices, cards and archives. */
class JoiningTest extends ReaderTest {
  private static EdfBytes session(String label, int day, String time) {
    EdfBytes edf = EdfBytes.airflow();
    edf.signals.get(0).label = label;
    edf.recording = "Startdate " + day + "-MAR-2026 X X X SRN=23001234567";
    edf.time = time;
    return edf;
  }

  private Path flowAt(String time) throws IOException {
    return session("Flow", 14, time).write(folder.resolve(time + ".edf"));
  }

  private Path oximeter(String hour) throws IOException {
    String text = "Time,SpO2\n#:30:05,97\n#:30:06,96\n".replace("#", "2026-03-14 " + hour);
    return write("oximeter.csv", text.getBytes(UTF_8));
  }

  private Path zip(Map<String, byte[]> entries) throws IOException {
    Path file = folder.resolve("card.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (var entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return file;
  }

  private static Map<String, byte[]> card() {
    return Map.of(
        "DATALOG/20260314/20260314_235900_BRP.edf", session("Flow.40ms", 14, "23.59.00").bytes(),
        "DATALOG/20260314/20260315_115900_BRP.edf", session("Flow.40ms", 15, "11.59.00").bytes(),
        "DATALOG/20260315/20260315_120100_BRP.edf", session("Flow.40ms", 15, "12.01.00").bytes(),
        "SETTINGS/AGL.tgt", new byte[10],
        "STR.edf", new byte[10]);
  }

  @Test
  void sessionsJoinByTheirClocksInAnyOrderWithTheBreakKept() throws IOException {
    float[] flow = samples(read(flowAt("22.31.00"), flowAt("22.30.00")), AIRFLOW);
    assertThat(flow).hasSize(800);
    assertThat(flow[300]).isNaN();
    assertThat(flow[610]).isEqualTo(flow[10]).isEqualTo(1);
  }

  @Test
  void twoDevicesJoinByTheirClocks() throws IOException {
    Night night = read(flowAt("22.30.00"), oximeter("22"));
    assertThat(samples(night, SPO2)).hasSize(7).endsWith(Float.NaN, 97, 96);
    assertThat(warnings(night)).isEmpty();
  }

  @Test
  void aWrongClockIsNoticedAndAnOffsetMendsIt() throws IOException {
    assertThat(warnings(read(flowAt("22.30.00"), oximeter("23")))).contains("set an offset");
    options = options.withOffset("oximeter.csv", -3600);
    assertThat(samples(read(flowAt("22.30.00"), oximeter("23")), SPO2)).hasSize(7);
  }

  @Test
  void theSameFileTwiceIsReadOnce() throws IOException {
    Path file = flowAt("22.30.00");
    Night night = read(file, Files.copy(file, folder.resolve("copy.edf")));
    assertThat(samples(night, AIRFLOW)).hasSize(200);
    assertThat(warnings(night)).contains("copy.edf repeats 22.30.00.edf");
  }

  @Test
  void twoBreathingSignalsForTheSameHoursAreRefused() throws IOException {
    EdfBytes first = session("Flow", 14, "22.30.00");
    EdfBytes second = session("Flow", 14, "22.31.00");
    first.records = 600;
    second.records = 600;
    assertThat(refusal(first.write(folder.resolve("a.edf")), second.write(folder.resolve("b.edf"))))
        .contains("for the same time");
  }

  @Test
  void separateNightsAreNotJoined() throws IOException {
    Path later = session("Flow", 16, "22.30.00").write(folder.resolve("later.edf"));
    assertThat(refusal(flowAt("22.30.00"), later)).contains("they are not one night");
  }

  @Test
  void aCardsSessionsFallIntoNightsFromNoonToNoon() throws IOException {
    for (var entry : card().entrySet()) {
      Path file = folder.resolve("card").resolve(entry.getKey());
      Files.createDirectories(file.getParent());
      Files.write(file, entry.getValue());
    }
    for (Path card : List.of(folder.resolve("card"), zip(card()))) {
      try (NightFolder opened = NightFolder.open(List.of(card))) {
        assertThat(opened.nights().get(LocalDate.of(2026, 3, 14))).hasSize(2);
        assertThat(opened.nights().get(LocalDate.of(2026, 3, 15))).hasSize(1);
        assertThat(opened.warnings()).isEmpty();
      }
    }
  }

  @Test
  void aCardOfSeveralNightsAsksWhichOne() throws IOException {
    assertThat(refusal(zip(card()))).contains("2 nights, from 2026-03-14 to 2026-03-15");
    options = options.withNight(LocalDate.of(2026, 3, 15));
    Night night = read(zip(card()));
    assertThat(samples(night, CPAP_FLOW)).hasSize(200);
    assertThat(night.serials()).containsExactly("23001234567");
  }

  @Test
  void anArchiveOfARecordersFilesIsOneNightAndSaysWhatItLeftOut() throws IOException {
    Night night =
        read(
            zip(
                Map.of(
                    "../../night.edf",
                    Files.readAllBytes(flowAt("22.30.00")),
                    "oximeter.csv",
                    Files.readAllBytes(oximeter("22")),
                    "__MACOSX/._night.edf",
                    new byte[10],
                    "letter.pdf",
                    new byte[10])));
    assertThat(night.recording().channels()).hasSize(2);
    assertThat(night.recording().warnings()).singleElement().asString().contains("letter.pdf");
  }

  @Test
  void anArchiveOfTooManyEntriesIsRefused() throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    for (int i = 0; i <= Limits.ARCHIVE_ENTRIES; i++) {
      entries.put(i + ".edf", new byte[0]);
    }
    assertThat(refusal(zip(entries))).contains("more than 20000 files, the limit");
  }

  @Test
  void missingEmptyAndForeignFilesAreNamed() throws IOException {
    assertThat(refusal(folder.resolve("gone.edf"))).isEqualTo("gone.edf: there is no such file.");
    assertThat(refusal(write("empty.edf", new byte[0]))).startsWith("empty.edf:").contains("empty");
    assertThat(refusal(write("photo.png", new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0, 1, 2, 3})))
        .contains("not an EDF, audio");
  }
}
