package org.eupnea.engine.capture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Sound input, from which the damage tests and the fuzzer start. */
public final class Seeds {
  static final byte[] CHUNK =
      chunk(
          7,
          block("clock", "nightMs", new int[] {0, 100}, 20, 120),
          block("sound", "rms", new int[] {0, 50}, 80, -120),
          block("oximeter", "spo2", new int[] {0, 1000}, 970, 960));

  static final byte[] BLOCKS = Arrays.copyOfRange(CHUNK, Chunk.HEADER_BYTES, CHUNK.length - 4);

  /** A few notifications from each model of sensor, as {@link FrameFuzzer} reads them. */
  static final List<byte[]> SESSIONS =
      Stream.of(
              "00 000b f002020000050140da7f39 0115 02000000000000000081f1ff1400f00306017b0f08",
              "01 0012 0263e80300000000000000000000c3f51c41",
              "02 0006 1000e0ff00fc",
              "03 8009 5500ff000001005f00",
              "04 000f 8532074861 8532074861 8532074861",
              "05 000c aa550f0801603e005000c008",
              "06 0005 00c5f33c00",
              "07 0006 163c0004e803")
          .map(text -> HexFormat.of().parseHex(text.replace(" ", "")))
          .toList();

  private Seeds() {}

  /** Writes them for the fuzzer, a folder for each parser. */
  public static void main(String[] arguments) throws IOException {
    Files.write(Files.createDirectories(Path.of(arguments[0], "chunks")).resolve("seed"), BLOCKS);
    Path frames = Files.createDirectories(Path.of(arguments[0], "frames"));
    for (byte[] session : SESSIONS) {
      Files.write(frames.resolve("seed" + session[0]), session);
    }
  }

  static byte[] chunk(int number, BlockBuilder... blocks) {
    ChunkWriter chunk = new ChunkWriter();
    for (BlockBuilder block : blocks) {
      block.drainTo(chunk);
    }
    return chunk.finish(number);
  }

  static BlockBuilder block(String stream, String column, int[] ms, int... values) {
    BlockBuilder block = new BlockBuilder(stream, 3, column);
    for (int row = 0; row < ms.length; row++) {
      block.add(ms[row], values[row]);
    }
    return block;
  }
}
