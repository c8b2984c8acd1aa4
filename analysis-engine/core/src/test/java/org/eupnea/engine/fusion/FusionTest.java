package org.eupnea.engine.fusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.eupnea.engine.Engine;
import org.eupnea.engine.Nights;
import org.eupnea.engine.Script;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Sampling;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.oximetry.Oximeter;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.recording.SoundFrames;
import org.eupnea.engine.referral.Findings;
import org.eupnea.engine.referral.Outcome;
import org.eupnea.engine.referral.Policy;
import org.eupnea.engine.referral.Recommendation;
import org.eupnea.engine.referral.Rule;
import org.eupnea.engine.result.Analysis;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.ChannelSpan;
import org.eupnea.engine.result.Estimate;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.NoticeKind;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Review;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Trace;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.simulation.SimulatedNight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FusionTest {
  private static final SimulatedNight ILL =
      SimulatedNight.of(Nights.shortNight(21).withEventsPerHour(40).withDropouts(0));
  private static final SimulatedNight WELL =
      SimulatedNight.of(Nights.shortNight(22).withHours(4.2).withEventsPerHour(0).withDropouts(0));
  private static final double TRUE_PER_HOUR = ILL.events().size() / 2.2;
  private static final List<Notice> FAN = List.of(NoticeKind.MACHINE_NOISE.notice());

  private static List<Channel> channels(SimulatedNight night, Sensor... sensors) {
    return new ArrayList<>(night.recording(Set.of(sensors)).channels());
  }

  private static Result analyse(List<Channel> channels, SoundFrames sound) {
    return Engine.analyse(Recording.of(channels, sound), Settings.DEFAULT);
  }

  private static List<Channel> withoutFlow(int from, int to, Sensor... others) {
    Channel flow = channels(ILL, Sensor.FLOW).get(0);
    List<Channel> all = channels(ILL, others);
    all.add(
        Nights.changed(
            flow, i -> i >= from * flow.hz() && i < to * flow.hz() ? 0 : flow.samples()[i]));
    return all;
  }

  private static Recommendation advice(Result... nights) {
    return Policy.DEFAULT.recommend(Findings.of(List.of(nights), 0), 40, null);
  }

  @Test
  void anOximeterAloneGivesANamedIndexWithItsBurdenAndRefers() {
    Result result = Nights.analyse(ILL, Sensor.SPO2);
    assertThat(result.trusted()).isTrue();
    assertThat(result.rei()).isNull();
    assertThat(result.index().name()).isEqualTo(Index.OXIMETER);
    assertThat(result.index().perHour()).isCloseTo(TRUE_PER_HOUR, within(2.0));
    assertThat(result.oximetry().hypoxicBurden())
        .isCloseTo(
            Nights.analyse(ILL, Sensor.SPO2, Sensor.FLOW).oximetry().hypoxicBurden(), within(8.0));
    assertThat(advice(result).outcome()).isEqualTo(Outcome.LAB_STUDY);
  }

  @ParameterizedTest
  @EnumSource(names = {"SPO2", "HEART"})
  void aQuietNightOfTheBodyAloneClearsNobodyAndDilutesNoOtherNight(Sensor sensor) {
    Result quiet = Nights.analyse(WELL, sensor);
    assertThat(quiet.trusted()).isTrue();
    assertThat(advice(quiet).rule()).isEqualTo(Rule.NO_BREATHING_SIGNAL);
    Result breathing = Nights.analyse(ILL, Sensor.FLOW);
    assertThat(Findings.of(List.of(quiet, breathing), 0).index()).isEqualTo(breathing.index());
  }

  @Test
  void readingsAMinuteApartGiveNoIndexAndConfirmNoHypopnea() {
    float[] spo2 = channels(ILL, Sensor.SPO2).get(0).samples();
    Channel sparse =
        new Channel(
            ChannelKind.SPO2,
            "SpO2",
            1 / 60.0,
            Sampling.floats(Series.of(spo2.length / 60, i -> spo2[60 * i])));
    Result alone = Script.analyse(sparse);
    assertThat(alone.invalidReasons()).containsExactly(NoticeKind.OXIMETRY_TOO_SPARSE.notice());
    assertThat(alone.oximetry().sparse()).isTrue();
    Channel flow = channels(ILL, Sensor.FLOW).get(0);
    assertThat(Script.analyse(flow, sparse).rei()).isEqualTo(Script.analyse(flow).rei());
  }

  @Test
  void theOximeterCarriesANightWhoseCannulaNeverWorked() {
    Result result = analyse(withoutFlow(0, ILL.seconds(), Sensor.SPO2), null);
    assertThat(result.index()).isEqualTo(Nights.analyse(ILL, Sensor.SPO2).index());
    assertThat(Nights.warns(result, NoticeKind.BREATHING_SET_ASIDE)).isTrue();
  }

  @Test
  void theBeltAndTheOximeterScoreTheTimeInWhichFlowIsLost() {
    Result result = analyse(withoutFlow(3000, 4500, Sensor.SPO2, Sensor.EFFORT), null);
    Span lost = new Span(3000, 1500);
    long truth =
        ILL.events().stream().filter(event -> lost.contains(event.middleSeconds())).count();
    assertThat(result.monitoringSeconds()).isGreaterThan(0.98 * ILL.seconds());
    assertThat(Nights.scored(result))
        .filteredOn(event -> lost.contains(event.middleSeconds()))
        .hasSizeBetween((int) (0.7 * truth), (int) truth + 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"SPO2", "HEART"})
  void eventsInLostTimeRaiseACombinedIndexAndNotTheRei(Sensor sensor) {
    List<Channel> channels = new ArrayList<>();
    for (Channel quiet : channels(WELL, sensor)) {
      float[] ill = ILL.recording(Set.of(sensor)).channel(quiet.kind()).samples();
      channels.add(
          Nights.changed(
              quiet,
              i -> i > 2000 * quiet.hz() && i < 6000 * quiet.hz() ? ill[i] : quiet.samples()[i]));
    }
    Channel flow = channels(WELL, Sensor.FLOW).get(0);
    channels.add(
        Nights.changed(
            flow,
            i -> i > 2000 * flow.hz() && i < 6000 * flow.hz() ? Double.NaN : flow.samples()[i]));
    Result result = analyse(channels, null);
    assertThat(result.rei()).isLessThan(1);
    assertThat(result.index().name()).isEqualTo(Index.COMBINED);
    long truth =
        ILL.events().stream()
            .filter(event -> new Span(2000, 4000).contains(event.middleSeconds()))
            .count();
    assertThat(result.index().events())
        .isBetween((int) (0.9 * truth), (int) ((sensor == Sensor.HEART ? 1.7 : 1.1) * truth));
    assertThat(Engine.recount(result, new Review(result.events(), List.of(), null, null)))
        .isEqualTo(result);
  }

  @Test
  void leavingOutOxygenLeavesItOutOfTheOximeterIndex() {
    Analysis night = Engine.analyseAndTrace(ILL.recording(Set.of(Sensor.SPO2)), Settings.DEFAULT);
    Result result = night.result();
    assertThat(
            Engine.recount(
                result, new Review(result.events(), List.of(), null, null), night.traces()))
        .isEqualTo(result);
    Review review =
        new Review(
            result.events(),
            List.of(),
            null,
            null,
            List.of(new ChannelSpan(Trace.SPO2, 2000, 2000)));
    Result reviewed = Engine.recount(result, review, night.traces());
    assertThat(reviewed.index().seconds())
        .isEqualTo(result.index().seconds() - 2000)
        .isEqualTo(reviewed.monitoringSeconds());
    assertThat(reviewed.index().events()).isLessThan(result.index().events());
  }

  @ParameterizedTest
  @CsvSource({"SPO2,420,ahead of", "SPO2,-200,behind", "HEART,600,ahead of"})
  void aClockThatIsMinutesOffIsFoundAndNamed(Sensor sensor, int seconds, String direction) {
    List<Channel> channels = channels(ILL, Sensor.FLOW);
    channels(ILL, sensor).forEach(channel -> channels.add(channel.shifted(seconds)));
    Result result = analyse(channels, null);
    Result right = Nights.analyse(ILL, Sensor.FLOW, sensor);
    assertThat(result.warnings())
        .anyMatch(note -> note.is(NoticeKind.CLOCK_CORRECTED) && note.text().contains(direction));
    assertThat(right.warnings()).noneMatch(note -> note.is(NoticeKind.CLOCK_CORRECTED));
    assertThat(result.rei()).isCloseTo(right.rei(), within(1.0));
  }

  @ParameterizedTest
  @EnumSource(names = {"SPO2", "HEART"})
  void aHealthyPartnersSoundDoesNotHideThePatientsApnea(Sensor sensor) {
    SimulatedNight partner = SimulatedNight.of(Nights.shortNight(23).withEventsPerHour(0));
    Result result = analyse(channels(ILL, sensor), partner.recording(Set.of(Sensor.SOUND)).sound());
    assertThat(result.index().perHour()).isGreaterThan(25);
    assertThat(result.doubts()).contains(NoticeKind.SENSORS_DISAGREE.notice());
    assertThat(result.estimates())
        .extracting(Estimate::sensor)
        .containsExactly(Sensor.SOUND, sensor);
    assertThat(result.warnings()).noneMatch(note -> note.is(NoticeKind.CLOCK_CORRECTED));
  }

  @Test
  void apneasThatTheOximeterKnowsNothingOfAreKeptAndDoubted() {
    Result result =
        analyse(channels(WELL, Sensor.SPO2), ILL.recording(Set.of(Sensor.SOUND)).sound());
    assertThat(result.rei()).isGreaterThan(15);
    assertThat(result.doubts()).contains(NoticeKind.SENSORS_DISAGREE.notice());
  }

  @Test
  void aHeardPauseWithNoDipAndNoRiseOfThePulseIsRefuted() {
    double[] spo2 = Series.of(600, s -> s > 330 && s < 345 ? 93 : 96);
    List<Event> heard =
        List.of(Event.of(EventType.APNEA, 100, 20), Event.of(EventType.APNEA, 300, 20));
    boolean[] all = Masks.of(600, s -> true);
    assertThat(
            HeardEvents.checked(
                heard, all, new Oximeter(spo2, Series.filled(600, 60), List.of()), null))
        .extracting(Event::onsetSeconds)
        .containsExactly(300.0);
    assertThat(
            HeardEvents.checked(
                heard, all, new Oximeter(spo2, Series.filled(600, Double.NaN), List.of()), null))
        .hasSize(2);
  }

  private static Witness witness(Sensor sensor, int perHour, boolean inStep) {
    List<Event> events =
        IntStream.range(0, 3 * perHour)
            .mapToObj(i -> Event.of(EventType.APNEA, i * 3600.0 / perHour, 15))
            .toList();
    return new Witness(sensor, Masks.of(3 * 3600, s -> true), events, inStep);
  }

  @ParameterizedTest
  @CsvSource({
    "SPO2,30,28,true,0,false",
    "SPO2,2,1,false,0,false",
    "HEART,30,28,true,0,false",
    "ACCEL,30,28,true,0,false",
    "SPO2,30,28,false,0,true",
    "SPO2,9,40,false,0,true",
    "HEART,2,40,false,0,true",
    "ACCEL,2,1,false,1,false",
    "ACCEL,2,40,false,2,false",
    "SPO2,45,2,false,2,false"
  })
  void aWitnessLiftsADoubtTakesTheNightOrAddsOne(
      Sensor sensor, int heard, int felt, boolean inStep, int doubts, boolean carries) {
    Fusion fusion =
        new Fusion(
            witness(Sensor.SOUND, heard, true),
            witness(Sensor.SOUND, heard, true),
            BreathingSource.SOUND,
            List.of(witness(sensor, felt, inStep)),
            FAN);
    assertThat(fusion.doubts()).hasSize(doubts);
    assertThat(fusion.setsBreathingAside()).isEqualTo(carries);
  }

  @Test
  void anOximeterDoesNotVouchForEventsThatOnlyItMadeAudible() {
    Fusion fusion =
        new Fusion(
            witness(Sensor.SOUND, 28, true),
            witness(Sensor.SOUND, 3, true),
            BreathingSource.SOUND,
            List.of(witness(Sensor.SPO2, 30, true)),
            FAN);
    assertThat(fusion.setsBreathingAside()).isTrue();
  }
}
