package org.eupnea.engine.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.SoundFrames;
import org.junit.jupiter.api.Test;

/** From samples, through chunks, to a recording on one clock. */
class NightRecorderTest {
  private static final int HZ = 8000;

  private final List<Chunk> chunks = new ArrayList<>();
  private final List<short[]> frames = new ArrayList<>();
  private final Random random = new Random(1);
  private NightRecorder recorder = new NightRecorder(0, chunks::add, frames::add);

  private void noise(int fromSecond, int toSecond) {
    for (int second = fromSecond; second < toSecond; second++) {
      short[] samples = new short[HZ];
      for (int i = 0; i < HZ; i++) {
        samples[i] = (short) (random.nextGaussian() * (100 + second));
      }
      recorder.sound(samples, HZ, 1000 * (second + 1) + (second % 3) * 200);
    }
    recorder.endSound();
    recorder.cut(1000 * toSecond);
  }

  @Test
  void theServerGetsThePhonesFramesInAnyOrderAndHoweverOften() {
    noise(0, 95);
    assertThat(chunks).extracting(Chunk::number).containsExactly(0, 1, 2, 3);
    chunks.add(chunks.get(1));
    Collections.reverse(chunks);
    SoundFrames sound = NightAssembler.assemble(chunks).sound();
    assertThat(sound.size()).isEqualTo(frames.size()).isEqualTo(1900);
    for (int i = 0; i < frames.size(); i++) {
      assertThat(sound.frame(i)).isEqualTo(frames.get(i));
    }
  }

  @Test
  void aNightThatIsContinuedKeepsItsGapAndRepeatsNoNumber() {
    noise(0, 40);
    recorder = new NightRecorder(100_000, chunks::add, frames::add);
    recorder.note("reopened", 0, 100_000);
    noise(100, 110);
    Recording night = NightAssembler.assemble(chunks);
    assertThat(chunks).extracting(Chunk::number).doesNotHaveDuplicates().isSorted();
    assertThat(night.seconds()).isEqualTo(110);
    assertThat(night.sound().isRecorded(799)).isTrue();
    assertThat(night.sound().isRecorded(800)).isFalse();
    assertThat(night.sound().isRecorded(1999)).isFalse();
    assertThat(night.sound().frame(2000)).isEqualTo(frames.get(800));
    assertThat(night.warnings())
        .singleElement()
        .asString()
        .contains("interrupted the recording once");
  }

  @Test
  void aMissingChunkIsAGap() {
    noise(0, 95);
    chunks.remove(1);
    SoundFrames sound = NightAssembler.assemble(chunks).sound();
    assertThat(sound.isRecorded(900)).isFalse();
    assertThat(sound.frame(1500)).isEqualTo(frames.get(1500));
  }

  /** The sensor's x is the true time in hours, so each sample shows how well it was placed. */
  private void strap(double fromHours, double toHours, double deviceZeroMs) {
    SensorInput input = recorder.newSensor();
    for (double ms = fromHours * 3.6e6; ms < toHours * 3.6e6; ms += 1000) {
      boolean backlog = ms % 3.6e6 < 600_000;
      int arrivalMs = (int) ms + 960 + (backlog ? 15_000 : random.nextInt(300));
      for (int i = 0; i < 25; i++) {
        double trueMs = ms + 40 * i;
        input.at(arrivalMs).acceleration(deviceZeroMs + trueMs * 1.0002, trueMs / 3.6e4, 0, 1);
      }
      recorder.tick(arrivalMs);
    }
    recorder.cut((int) (toHours * 3.6e6));
  }

  @Test
  void aDriftingSensorWithLatePacketsAndAResetClockIsAligned() {
    strap(0, 5, 6e11);
    strap(7, 8, -2.5e7);
    float[] x = NightAssembler.assemble(chunks).channel(ChannelKind.ACCEL_X).samples();
    for (int i : new int[] {100, 90_000, 179_000, 253_000, 287_000}) {
      assertThat(x[i] * 36.0).as("seconds").isCloseTo(i / 10.0, within(0.06));
    }
    assertThat(x[216_000]).isNaN();
  }

  @Test
  void anOximeterWithNoFingerLeavesAGap() {
    SensorInput input = recorder.newSensor();
    for (int second = 0; second < 60; second++) {
      double spo2 = second >= 20 && second < 40 ? Double.NaN : 90 + second % 5;
      input.at(1000 * second + random.nextInt(300)).oximetry(spo2, 60);
    }
    recorder.cut(60_000);
    float[] spo2 = NightAssembler.assemble(chunks).channel(ChannelKind.SPO2).samples();
    assertThat(new float[] {spo2[13], spo2[30], spo2[44]}).containsExactly(93, Float.NaN, 94);
  }

  @Test
  void theRingGivesTheLatestSound() {
    AudioRing ring = new AudioRing(48_000);
    for (short second = 0; second < 70; second++) {
      short[] samples = new short[48_000];
      Arrays.fill(samples, second);
      ring.accept(samples);
    }
    assertThat(ring.last(2)).hasSize(16_000).startsWith((short) 68).endsWith((short) 69);
    assertThat(ring.last(99)).hasSize(60 * ring.hz()).startsWith((short) 10);
  }
}
