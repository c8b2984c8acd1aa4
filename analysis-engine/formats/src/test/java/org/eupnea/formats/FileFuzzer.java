package org.eupnea.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eupnea.engine.recording.Channel;
import org.eupnea.formats.source.ReadOptions;
import org.eupnea.formats.source.UnreadableFileException;

/** Jazzer's target, and the damage tests': any bytes end in a night or in our own refusal. */
public final class FileFuzzer {
  private FileFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", null), bytes);
    try {
      Night night = NightReader.read(List.of(file), ReadOptions.DEFAULT);
      if (!Double.isFinite(night.recording().seconds())) {
        throw new AssertionError("The night has no finite length");
      }
      for (Channel channel : night.recording().channels()) {
        for (float sample : channel.samples()) {
          if (Float.isInfinite(sample)) {
            throw new AssertionError(channel.label() + " has an infinite sample");
          }
        }
      }
    } catch (UnreadableFileException e) {
      if (e.reason().isBlank() || e.getCause() != null) {
        throw new AssertionError("The refusal names no cause", e);
      }
    } finally {
      Files.delete(file);
    }
  }

  /** Writes the files that the fuzzer starts from, a folder for each format. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Files.write(Files.createDirectories(folder.resolve("edf")).resolve("seed"), edf());
    Files.write(Files.createDirectories(folder.resolve("wav")).resolve("seed"), wav());
  }

  static byte[] edf() {
    EdfBytes edf = EdfBytes.airflow();
    edf.records = 4;
    edf.add("SpO2", 1);
    edf.add("Snore", 2).unit = "dB";
    List.of("X Axis", "Y Axis", "Z Axis").forEach(label -> edf.add(label, 2).unit = "g");
    edf.annotate("EDF+D", record -> "+" + 3 * record + "||$+1~12|Hypopnea|$");
    return edf.bytes();
  }

  static byte[] wav() {
    WavBytes wav = new WavBytes();
    wav.hz = 1000;
    wav.bits = 8;
    wav.rf64 = true;
    wav.extensible = true;
    return wav.bytes();
  }
}
