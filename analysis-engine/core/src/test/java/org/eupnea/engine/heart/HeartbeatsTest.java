package org.eupnea.engine.heart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.eupnea.engine.Engine;
import org.eupnea.engine.Nights;
import org.eupnea.engine.Script;
import org.eupnea.engine.capture.Chunk;
import org.eupnea.engine.capture.NightAssembler;
import org.eupnea.engine.capture.NightRecorder;
import org.eupnea.engine.capture.SensorInput;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.BeatIntervals;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.NoticeKind;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Severity;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.simulation.SimulatedNight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeartbeatsTest {
  private static final SimulatedNight NIGHT =
      SimulatedNight.of(Nights.shortNight(3).withEventsPerHour(40));
  private static final Channel BEATS = NIGHT.recording(Set.of(Sensor.HEART)).channels().get(0);
  private static final Result RESULT = Script.analyse(BEATS);

  private static Channel channel(double[] intervals) {
    BeatIntervals beats = new BeatIntervals();
    double at = 0;
    for (double ms : intervals) {
      at += ms / 1000;
      beats.add(at, ms);
    }
    return beats.channel("RR");
  }

  @Test
  void heartbeatsAloneGiveANamedIndexOfCyclesAndNoRei() {
    assertThat(RESULT.trusted()).isTrue();
    assertThat(RESULT.rei()).isNull();
    assertThat(RESULT.index().name()).isEqualTo(Index.HEART);
    assertThat(RESULT.severity()).isEqualTo(Severity.SEVERE);
    assertThat(NIGHT.events().size() / 2.2)
        .isBetween(RESULT.index().likelyLow(), RESULT.index().likelyHigh());
    assertThat(Nights.events(RESULT, EventType.HEART_CYCLE)).hasSize(RESULT.index().events());
    assertThat(Nights.scored(RESULT)).isEmpty();
    assertThat(RESULT.counts().apneas().perHour()).isNull();
    assertThat(RESULT.hypnogram()).contains(Stage.WAKE, Stage.LIGHT);
    assertThat(RESULT.pulse().mean()).isBetween(55.0, 70.0);
  }

  @Test
  void aHealthyHeartIsUnderFiveAnHour() {
    Result result =
        Nights.analyse(SimulatedNight.of(Nights.shortNight(4).withEventsPerHour(0)), Sensor.HEART);
    assertThat(result.severity()).isEqualTo(Severity.NONE);
  }

  @Test
  void missedAndDoubledBeatsAreMended() {
    List<Beat> beats = Beat.in(BEATS);
    List<Double> faulty = new ArrayList<>();
    for (int i = 0; i + 20 < beats.size(); i += 20) {
      faulty.addAll(
          List.of(
              beats.get(i).ms() + beats.get(i + 1).ms(),
              beats.get(i + 2).ms(),
              0.3 * beats.get(i + 3).ms(),
              0.7 * beats.get(i + 3).ms()));
      beats.subList(i + 4, i + 20).forEach(beat -> faulty.add(beat.ms()));
    }
    Result result = Script.analyse(channel(Series.of(faulty, Double::doubleValue)));
    assertThat(result.index().perHour()).isCloseTo(RESULT.index().perHour(), within(3.0));
    assertThat(result.monitoringSeconds()).isGreaterThan(0.98 * RESULT.monitoringSeconds());
  }

  @ParameterizedTest
  @CsvSource({
    "700,160,IRREGULAR_RHYTHM",
    "1000,90,IRREGULAR_RHYTHM",
    "1000,0,FLAT_RHYTHM",
    "857,4,FLAT_RHYTHM"
  })
  void fibrillationAndAPacemakerGiveNoIndex(double ms, double jitterMs, NoticeKind reason) {
    Random random = new Random(1);
    Result result =
        Script.analyse(channel(Series.of(14_000, i -> ms + jitterMs * random.nextGaussian())));
    assertThat(result.index()).isNull();
    assertThat(result.invalidReasons()).containsExactly(reason.notice());
    assertThat(Nights.events(result, EventType.HEART_CYCLE)).isEmpty();
  }

  @Test
  void aYoungHeartThatFollowsEachBreathIsNotIrregular() {
    Random random = new Random(2);
    double[] ms =
        Series.of(
            300, i -> 1100 + 110 * Math.sin(2 * Math.PI * i / 4.1) + 25 * random.nextGaussian());
    assertThat(HeartRhythm.of(ms)).isEqualTo(HeartRhythm.SINUS);
  }

  @ParameterizedTest
  @CsvSource({"100,1", "256,-0.001"})
  void anEcgWithTallTWavesAndHumGivesTheSameIndex(int hz, double gain) {
    Random random = new Random(3);
    double[] ecg =
        Series.of(
            NIGHT.seconds() * hz,
            i ->
                2 * Math.sin(1.3 * i / hz)
                    + 0.1 * Math.sin(2 * Math.PI * 49.9 * i / hz)
                    + 0.03 * random.nextGaussian());
    double at = 0;
    for (Beat beat : Beat.in(BEATS)) {
      at += beat.ms() / 1000;
      for (int i = (int) ((at - 0.1) * hz); i < Math.min(ecg.length, (at + 0.5) * hz); i++) {
        double after = i / (double) hz - at;
        ecg[i] +=
            bump(after, 0.012) - 0.3 * bump(after - 0.03, 0.012) + 0.6 * bump(after - 0.28, 0.05);
      }
    }
    Result result =
        Script.analyse(
            new Channel(ChannelKind.ECG, "ECG", hz, Sampling.floats(Series.scaled(ecg, gain))));
    assertThat(result.index().perHour()).isCloseTo(RESULT.index().perHour(), within(2.0));
    assertThat(result.pulse().mean()).isCloseTo(RESULT.pulse().mean(), within(0.3));
  }

  private static double bump(double seconds, double width) {
    return Math.exp(-seconds * seconds / (2 * width * width));
  }

  @Test
  void aLeadThatIsOffGivesNoIndex() {
    Random random = new Random(4);
    Result result =
        Script.analyse(
            new Channel(
                ChannelKind.ECG,
                "ECG",
                100,
                Sampling.floats(Series.of(800_000, i -> random.nextGaussian()))));
    assertThat(result.index()).isNull();
  }

  @Test
  void theIntervalsThatAPhoneStoredAreReadBack() {
    List<Chunk> chunks = new ArrayList<>();
    NightRecorder recorder = new NightRecorder(0, chunks::add, frame -> {});
    SensorInput strap = recorder.newSensor();
    for (Beat beat : Beat.in(BEATS)) {
      int arrivalMs = 1000 * (int) Math.ceil(beat.seconds()) + 130;
      strap.at(arrivalMs).beatInterval(beat.ms());
      recorder.tick(arrivalMs);
    }
    recorder.cut(1000 * NIGHT.seconds());
    Result result = Engine.analyse(NightAssembler.assemble(chunks), Settings.DEFAULT);
    assertThat(result.index().perHour()).isCloseTo(RESULT.index().perHour(), within(1.5));
  }
}
