package org.eupnea.engine.summary;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eupnea.engine.Engine;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.recording.Recording;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.result.Analysis;
import org.eupnea.engine.result.ChannelSpan;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.Result;
import org.eupnea.engine.result.Review;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Trace;
import org.eupnea.engine.settings.Settings;
import org.eupnea.engine.simulation.Scenario;
import org.eupnea.engine.simulation.SimulatedNight;
import org.junit.jupiter.api.Test;

class ReviewsTest {
  private static final int FROM = 3600;
  private static final int LENGTH = 3600;
  private static final Analysis NIGHT = withASlippedProbe();
  private static final Result RESULT = NIGHT.result();

  /** For one hour the oximeter reads 15 points too low. */
  private static Analysis withASlippedProbe() {
    Recording recording =
        SimulatedNight.of(Scenario.of(1).withHours(4.5).withDropouts(0))
            .recording(Set.of(Sensor.FLOW, Sensor.SPO2, Sensor.ACCEL));
    Channel spo2 = requireNonNull(recording.channel(ChannelKind.SPO2));
    for (int i = (int) (FROM * spo2.hz()); i < (FROM + LENGTH) * spo2.hz(); i++) {
      spo2.samples()[i] -= 15;
    }
    return Engine.analyseAndTrace(recording, Settings.DEFAULT);
  }

  private static Result recount(List<Event> events, List<Span> excluded, String... channels) {
    List<ChannelSpan> alone =
        Stream.of(channels).map(name -> new ChannelSpan(name, FROM, LENGTH)).toList();
    return Engine.recount(RESULT, new Review(events, excluded, null, null, alone), NIGHT.traces());
  }

  @Test
  void anEmptyReviewChangesNothingWithTheTracesEither() {
    assertThat(recount(RESULT.events(), List.of())).isEqualTo(RESULT);
  }

  @Test
  void excludedTimeLeavesEveryOxygenFigure() {
    Oximetry before = requireNonNull(RESULT.oximetry());
    Result result = recount(RESULT.events(), List.of(new Span(FROM, LENGTH)));
    Oximetry after = requireNonNull(result.oximetry());
    assertThat(before.secondsBelow90()).isGreaterThan(LENGTH - 60);
    assertThat(after.secondsBelow90()).isLessThanOrEqualTo(before.secondsBelow90() - LENGTH + 60);
    assertThat(after.lowestPercent()).isGreaterThan(before.lowestPercent() + 5);
    assertThat(after.seconds()).isCloseTo(before.seconds() - LENGTH, within(60.0));
    assertThat(after.hypoxicBurden()).isNotEqualTo(before.hypoxicBurden());
    assertThat(after.odi3())
        .isCloseTo(
            result.counts().of(EventType.DESATURATION).count() * 3600 / after.seconds(),
            within(0.06));
  }

  @Test
  void oneChannelCanBeLeftOutAlone() {
    Result all = recount(RESULT.events(), List.of(new Span(FROM, LENGTH)));
    Result oxygen = recount(RESULT.events(), List.of(), Trace.SPO2);
    assertThat(oxygen.index()).isEqualTo(RESULT.index());
    assertThat(oxygen.pulse()).isEqualTo(RESULT.pulse());
    assertThat(requireNonNull(oxygen.oximetry()).secondsBelow90())
        .isEqualTo(requireNonNull(all.oximetry()).secondsBelow90());
    Result breathing = recount(RESULT.events(), List.of(), Trace.BREATHING);
    assertThat(breathing.rei()).isEqualTo(all.rei());
    assertThat(requireNonNull(breathing.oximetry()).odi3())
        .isEqualTo(requireNonNull(RESULT.oximetry()).odi3());
  }

  @Test
  void anEventAddedInWakeRaisesTheReiAndNotTheEstimatedAhi() {
    double sleepOnset = requireNonNull(RESULT.sleep()).spans().get(0).onsetSeconds();
    assertThat(sleepOnset).isGreaterThan(60);
    List<Event> events = new ArrayList<>(RESULT.events());
    events.add(Event.of(EventType.APNEA, sleepOnset - 50, 20));
    Result result = recount(events, List.of());
    assertThat(result.rei()).isGreaterThan(RESULT.rei());
    assertThat(result.estimatedAhi()).isNotNull().isEqualTo(RESULT.estimatedAhi());
  }
}
