package org.eupnea.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.eupnea.engine.Engine;
import org.eupnea.engine.capture.NightRecorder;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.eupnea.formats.edf.EdfWriter;
import org.eupnea.formats.source.ReadOptions;
import org.eupnea.formats.source.UnreadableFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Heartbeats as tables and in EDF. */
class BeatsTest {
  @TempDir Path folder;

  private Recording read(String name, byte[] bytes) throws IOException {
    return NightReader.read(List.of(Files.write(folder.resolve(name), bytes)), ReadOptions.DEFAULT)
        .recording();
  }

  private Recording table(String text) throws IOException {
    return read("beats.csv", text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s,rr_ms\n1,1000\n1.8,800\n3,1200\n4,1000\n",
        "rr_ms\n1000\n800\n1200\n1000\n",
        "time_s,RR (s)\n1,1.0\n1.8,0.8\n3,1.2\n4,1.0\n",
        "Phone timestamp;RR-interval [ms]\n2025-03-01T23:00:01.010;1000\n2025-03-01T23:00:02.020;800\n2025-03-01T23:00:03.010;1200\n2025-03-01T23:00:04.030;1000\n"
      })
  void eachSampleHoldsTheIntervalThatItLiesIn(String text) throws IOException {
    float[] samples = table(text).channel(ChannelKind.BEAT_INTERVAL).samples();
    assertThat(new float[] {samples[4], samples[14], samples[25]}).containsExactly(800, 1200, 1000);
  }

  @Test
  void aBreathingRateNamedRrIsNoHeartbeat() throws IOException {
    assertThat(
            table("time_s,spo2,RR\n0,96,14\n1,96,15\n2,95,14\n").channel(ChannelKind.BEAT_INTERVAL))
        .isNull();
  }

  @Test
  void anEcgAndIntervalsComeBackFromEdf() throws IOException {
    Channel beats =
        SimulatedNight.of(Scenario.of(1).withHours(0.1))
            .recording(Set.of(Sensor.HEART))
            .channels()
            .get(0);
    Channel ecg =
        new Channel(
            ChannelKind.ECG,
            "EKG",
            512,
            Sampling.floats(
                Series.of(512 * 60, i -> (i + 30 * Math.sin(i / 2000.0)) % 500 < 8 ? 1 : 0)));
    ByteArrayOutputStream edf = new ByteArrayOutputStream();
    EdfWriter.write(edf, LocalDateTime.of(2025, 3, 1, 23, 0), null, List.of(beats, ecg), List.of());
    Recording night = read("night.edf", edf.toByteArray());
    assertThat(night.channel(ChannelKind.BEAT_INTERVAL).samples()).startsWith(beats.samples());
    assertThat(
            Engine.analyse(Recording.of(night.channels(ChannelKind.ECG), null), Settings.DEFAULT)
                .pulse()
                .mean())
        .isCloseTo(61.4, within(0.3));
  }

  @Test
  void aPhonesNightThatIsCutShortIsRefusedByName() {
    byte[] chunk =
        NightRecorder.chunksOf(
                SimulatedNight.of(Scenario.of(1).withHours(0.02))
                    .recording(Set.of(Sensor.SOUND))
                    .sound())
            .get(0)
            .bytes();
    assertThatThrownBy(() -> read("sound.chunks", Arrays.copyOf(chunk, chunk.length - 9)))
        .isInstanceOf(UnreadableFileException.class)
        .hasMessageContainingAll("sound.chunks", "cut short");
  }
}
