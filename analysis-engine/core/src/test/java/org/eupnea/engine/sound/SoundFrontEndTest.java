package org.eupnea.engine.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.eupnea.engine.recording.SoundFeature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SoundFrontEndTest {
  static List<short[]> frames(int hz, double seconds, int block, IntToDoubleFunction sample) {
    short[] audio = new short[(int) (seconds * hz)];
    for (int i = 0; i < audio.length; i++) {
      audio[i] = (short) Math.max(-32768, Math.min(32767, Math.round(sample.applyAsDouble(i))));
    }
    List<short[]> frames = new ArrayList<>();
    SoundFrontEnd frontEnd = new SoundFrontEnd(hz, frames::add);
    for (int at = 0; at < audio.length; at += block) {
      frontEnd.accept(audio, at, Math.min(block, audio.length - at));
    }
    frontEnd.finish();
    return frames;
  }

  private static int middle(List<short[]> frames, SoundFeature feature) {
    return frames.get(frames.size() / 2)[feature.ordinal()];
  }

  @Property(seed = "1", tries = 25)
  void blockSizeChangesNothing(
      @ForAll @IntRange(min = 1, max = 9000) int block,
      @ForAll @IntRange(min = 2000, max = 48_000) int hz) {
    IntToDoubleFunction sound = i -> 3000 * Math.sin(0.0001 * i * i);
    assertThat(frames(hz, 1, block, sound))
        .hasSize(20)
        .containsExactlyElementsOf(frames(hz, 1, hz, sound));
  }

  @ParameterizedTest
  @ValueSource(ints = {4500, 8000, 16_000, 44_100, 48_000})
  void aToneHasItsLevelAndFrequencyAtAnyRate(int hz) {
    List<short[]> frames = frames(hz, 1, 128, i -> 1414 * Math.sin(2 * Math.PI * 311 * i / hz));
    for (SoundFeature feature :
        List.of(SoundFeature.BAND_RMS, SoundFeature.BAND_200, SoundFeature.RESONATOR_POWER)) {
      assertThat(middle(frames, feature) * SoundFeature.LEVEL_STEP_DB).isCloseTo(60, within(0.5));
    }
    assertThat(middle(frames, SoundFeature.RESONATOR_FREQUENCY) / 2.0).isCloseTo(311, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(ints = {16_000, 22_050, 44_100, 48_000})
  void aWhistleAboveFourKilohertzLiesInItsOwnBand(int hz) {
    List<short[]> frames = frames(hz, 1, 128, i -> 1414 * Math.sin(2 * Math.PI * 5800 * i / hz));
    int level = middle(frames, SoundFeature.BAND_5200);
    assertThat(level * SoundFeature.LEVEL_STEP_DB).isCloseTo(60, within(0.5));
    for (SoundFeature other :
        List.of(SoundFeature.BAND_RMS, SoundFeature.BAND_4000, SoundFeature.BAND_6400)) {
      assertThat((level - middle(frames, other)) * SoundFeature.LEVEL_STEP_DB).isGreaterThan(35);
    }
    assertThat(middle(frames, SoundFeature.TONE)).isGreaterThan(60);
  }

  @Test
  void aLoudSnoreLeavesTheUpperBandsToTheHiss() {
    Random random = new Random(1);
    List<short[]> frames =
        frames(16_000, 1, 128, i -> 10_000 * Math.sin(0.04 * i) + 10 * random.nextGaussian());
    assertThat(middle(frames, SoundFeature.BAND_6400) * SoundFeature.LEVEL_STEP_DB)
        .isCloseTo(12.1, within(1.5));
    assertThat(middle(frames, SoundFeature.TONE)).isLessThan(6);
  }

  @Test
  void pulsesHavePitchAndFlutterWhereNoiseHasNeither() {
    Random random = new Random(1);
    List<short[]> noise = frames(8000, 1, 128, i -> 500 * random.nextGaussian());
    List<short[]> pulses =
        frames(8000, 1, 128, i -> 5000 * Math.exp(-(i % 100) / 12.0) * Math.sin(0.4 * (i % 100)));
    assertThat(middle(pulses, SoundFeature.PITCH)).isCloseTo(80, within(2));
    assertThat(middle(pulses, SoundFeature.FLUTTER))
        .isGreaterThan(2 * middle(noise, SoundFeature.FLUTTER));
    assertThat(middle(pulses, SoundFeature.HARMONICITY))
        .isGreaterThan(2 * middle(noise, SoundFeature.HARMONICITY));
    assertThat(middle(pulses, SoundFeature.ENTROPY))
        .isLessThan(middle(noise, SoundFeature.ENTROPY));
    assertThat(middle(pulses, SoundFeature.KURTOSIS))
        .isGreaterThan(middle(noise, SoundFeature.KURTOSIS));
  }

  @Test
  void deadInputAndClippingAreFlagged() {
    assertThat(middle(frames(16_000, 1, 128, i -> 0), SoundFeature.FLAGS))
        .isEqualTo(SoundFeature.DEAD);
    assertThat(middle(frames(16_000, 1, 128, i -> 50_000 * Math.sin(i)), SoundFeature.FLAGS))
        .isEqualTo(SoundFeature.CLIPPED);
  }

  @Test
  void oneClippedSampleFlagsItsOwnFrameAlone() {
    for (int at : new int[] {1600, 1605, 2399}) {
      for (int block : new int[] {7, 4000}) {
        List<short[]> frames = frames(16_000, 1, block, i -> i == at ? -32_700 : i % 2);
        for (int frame = 0; frame < frames.size(); frame++) {
          assertThat((int) frames.get(frame)[SoundFeature.FLAGS.ordinal()])
              .isEqualTo(frame == 2 ? SoundFeature.CLIPPED : 0);
        }
      }
    }
  }
}
