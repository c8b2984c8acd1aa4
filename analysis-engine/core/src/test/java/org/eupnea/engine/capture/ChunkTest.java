package org.eupnea.engine.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.SoundFeature;
import org.junit.jupiter.api.Test;

class ChunkTest {
  private static final byte[] CHUNK =
      ChunkWriter.write(
          7,
          List.of(
              block("clock", "nightMs", new int[] {0, 100}, 20, 120),
              block("sound", "rms", new int[] {0, 50}, 80, -120),
              block("oximeter", "spo2", new int[] {0, 1000}, 970, 960)));

  private static Block block(String stream, String column, int[] ms, int... values) {
    return new Block(stream, 3, List.of("ms", column), new int[][] {ms, values});
  }

  @Property(tries = 200, seed = "4")
  void anyIntegersSurvive(@ForAll @Size(min = 1) int[] values) {
    byte[] bytes = ChunkWriter.write(1, List.of(block("x", "y", new int[values.length], values)));
    assertThat(Chunk.split(bytes).get(0).blocks(name -> true).get(0).column("y")).isEqualTo(values);
  }

  @Test
  void theChecksumIsZipsCrc32() {
    CRC32 crc = new CRC32();
    crc.update(CHUNK, 0, CHUNK.length - 4);
    assertThat(Chunk.split(CHUNK).get(0).checksum()).isEqualTo((int) crc.getValue());
  }

  @Test
  void everyCutAndEveryFlippedBitIsRefused() {
    for (int at = 0; at < CHUNK.length; at++) {
      byte[] cut = Arrays.copyOf(CHUNK, at);
      assertThatThrownBy(() -> Chunk.split(cut)).hasMessageContaining("cut short");
      for (int bit = 0; bit < 8; bit++) {
        byte[] flipped = CHUNK.clone();
        flipped[at] ^= (byte) (1 << bit);
        assertThatThrownBy(() -> Chunk.split(flipped)).isInstanceOf(DamagedChunkException.class);
      }
    }
  }

  @Test
  void aTimeOutsideTheNightIsRefused() {
    Block late = block("sound", "rms", new int[] {Chunk.MAX_NIGHT_MS + 1}, 0);
    Chunk chunk = Chunk.split(ChunkWriter.write(0, List.of(late))).get(0);
    assertThatThrownBy(chunk::verify).hasMessageContaining("24 hours");
  }

  @Test
  void streamsAndColumnsFromALaterVersionAreSkipped() {
    byte[] later = ChunkWriter.write(8, List.of(block("light", "lux", new int[] {0}, 5)));
    Recording night =
        NightAssembler.assemble(List.of(Chunk.split(CHUNK).get(0), Chunk.split(later).get(0)));
    assertThat(night.sound().column(SoundFeature.BAND_RMS)).containsExactly(80, -120);
    assertThat(night.channels()).singleElement().matches(c -> c.kind() == ChannelKind.SPO2);
  }

  @Property(tries = 1000, seed = "5")
  void damageBehindAGoodChecksumEndsInANightOrARefusal(@ForAll long seed) {
    ChunkFuzzer.fuzzerTestOneInput(damage(Arrays.copyOfRange(CHUNK, 13, CHUNK.length - 4), seed));
  }

  @Property(tries = 3000, seed = "6")
  void damagedBluetoothFramesNeverSpoilAChunk(@ForAll long seed) {
    List<String> sessions =
        List.of(
            "00000df00202000005014"
                + "0da7f3900000115020000000000000000"
                + "81f1ff1400f00306017b0f08",
            "0100120263e80300000000000000000000c3f51c41",
            "020006" + "1000e0ff00fc",
            "0380095500ff000001005f00",
            "04000f" + "8532074861".repeat(3),
            "05000caa550f0801603e005000c008",
            "060005" + "00c5f33c00",
            "070006" + "163c0004e803");
    byte[] session = HexFormat.of().parseHex(sessions.get(Math.floorMod(seed, sessions.size())));
    FrameFuzzer.fuzzerTestOneInput(damage(session, seed));
  }

  private static byte[] damage(byte[] whole, long seed) {
    Random random = new Random(seed);
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(whole.length));
    for (int change = random.nextInt(3); change >= 0; change--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
    }
    return bytes;
  }
}
