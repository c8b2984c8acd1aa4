package org.eupnea.engine.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eupnea.engine.capture.Seeds.CHUNK;
import static org.eupnea.engine.capture.Seeds.block;
import static org.eupnea.engine.capture.Seeds.chunk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.SoundFeature;
import org.junit.jupiter.api.Test;

class ChunkTest {
  @Property(tries = 200, seed = "4")
  void anyIntegersSurvive(@ForAll @Size(min = 1) int[] values) {
    byte[] bytes = chunk(1, block("x", "y", new int[values.length], values));
    List<Block> blocks = new ArrayList<>();
    new BlockReader().read(Chunk.split(bytes).get(0), name -> true, blocks::add);
    Block only = blocks.get(0);
    assertThat(
            IntStream.range(0, only.rows()).map(row -> only.value(only.column("y"), row)).toArray())
        .isEqualTo(values);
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
    BlockBuilder late = block("sound", "rms", new int[] {Chunk.MAX_NIGHT_MS + 1}, 0);
    Chunk chunk = Chunk.split(chunk(0, late)).get(0);
    assertThatThrownBy(chunk::verify).hasMessageContaining("24 hours");
  }

  @Test
  void streamsAndColumnsFromALaterVersionAreSkipped() {
    byte[] later = chunk(8, block("light", "lux", new int[] {0}, 5));
    Recording night =
        NightAssembler.assemble(List.of(Chunk.split(CHUNK).get(0), Chunk.split(later).get(0)));
    assertThat(night.sound().column(SoundFeature.BAND_RMS)).containsExactly(80, -120);
    assertThat(night.channels()).singleElement().matches(c -> c.kind() == ChannelKind.SPO2);
  }

  @Property(tries = 1000, seed = "5")
  void damageBehindAGoodChecksumEndsInANightOrARefusal(@ForAll long seed) {
    ChunkFuzzer.fuzzerTestOneInput(damage(Seeds.BLOCKS, seed));
  }

  @Property(tries = 3000, seed = "6")
  void damagedBluetoothFramesNeverSpoilAChunk(@ForAll long seed) {
    byte[] session = Seeds.SESSIONS.get(Math.floorMod(seed, Seeds.SESSIONS.size()));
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
