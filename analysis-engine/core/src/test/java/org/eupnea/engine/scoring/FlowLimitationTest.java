package org.eupnea.engine.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.eupnea.engine.Nights;
import org.eupnea.engine.Script;
import org.eupnea.engine.breathing.Breath;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.recording.Channel;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.result.Airflow;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowLimitationTest {
  private static Result analyse(Script script) {
    return Script.analyse(script.settle().flow(ChannelKind.NASAL_PRESSURE));
  }

  private static InhalationShape shape(DoubleUnaryOperator flow) {
    double[] samples = Series.of(102, i -> i == 0 || i > 99 ? 0 : flow.applyAsDouble(i / 100.0));
    return InhalationShape.of(samples, new Breath(1, 100, 101, 100, 1, 1, 1));
  }

  @Test
  void shapeFactorsTellARoundInhalationFromAFlatOne() {
    InhalationShape round = shape(x -> Math.sin(Math.PI * x));
    InhalationShape flat = shape(x -> Math.min(1, 5 * Math.sin(Math.PI * x)));
    assertThat(round.factor1()).isCloseTo(Math.sqrt(2), within(0.02));
    assertThat(round.isLimited()).isFalse();
    assertThat(flat.isLimited()).isTrue();
    assertThat(flat.factor2()).isLessThan(0.1).isLessThan(round.factor2());
  }

  @ParameterizedTest
  @CsvSource({"0,0,FLATTENED", "0.3,0.3,M", "0.3,0,CHAIR", "0,0.3,REVERSE_CHAIR"})
  void shapesAreNamedByTheirPeaks(double early, double late, InhalationShape.Kind kind) {
    DoubleUnaryOperator bump = x -> Math.exp(-200 * x * x);
    assertThat(
            shape(
                    x ->
                        Math.min(1, 5 * Math.sin(Math.PI * x))
                            + early * bump.applyAsDouble(x - 0.2)
                            + late * bump.applyAsDouble(x - 0.8))
                .kind())
        .isEqualTo(kind);
  }

  @Test
  void aCoughIsRejected() {
    assertThat(shape(x -> Math.exp(-8 * x))).isNull();
  }

  @Test
  void aRunOfFlatBreathsIsFlowLimitation() {
    Result result = analyse(Script.steady().flatten(60, 0.95));
    assertThat(Nights.events(result, EventType.FLOW_LIMITATION))
        .singleElement()
        .matches(event -> event.durationSeconds() > 45);
    assertThat(Nights.events(result, EventType.RERA)).isEmpty();
  }

  @Test
  void aRunEndedByARecoveryBreathIsARera() {
    Result result = analyse(Script.steady().flatten(28, 0.82).breathe(8, 1.5));
    assertThat(Nights.events(result, EventType.RERA)).hasSize(1);
    assertThat(Nights.scored(result)).isEmpty();
  }

  @Test
  void ventilationIsHalfTheAbsoluteFlowAndTheLeakIsTheMachinesOwn() {
    Script script = Script.steady().settle();
    Channel flow = script.channel(ChannelKind.CPAP_FLOW, 25, i -> 0.4 * Math.sin(Math.PI * i / 50));
    Airflow airflow = Script.analyse(flow, script.channel(ChannelKind.LEAK, 1, s -> 0.1)).airflow();
    assertThat(airflow.ventilationLitresPerMinute()).isCloseTo(60 * 0.4 / Math.PI, within(0.2));
    assertThat(airflow.leakMedianLitresPerMinute()).isEqualTo(6);
  }

  @Test
  void vibrationInFastAirflowIsSnoringAndSnoresWithinFiveSecondsFormAPeriod() {
    Script script = Script.steady().settle();
    IntPredicate snoring = s -> s % 4 == 0 && (s >= 100 && s < 120 || s >= 200 && s < 212);
    Result result =
        Script.analyse(
            script.channel(
                ChannelKind.NASAL_PRESSURE,
                100,
                i ->
                    Math.sin(Math.PI * i / 200)
                        + (snoring.test(i / 100) ? 0.2 * Math.sin(2.5 * i) : 0)));
    assertThat(result.counts().of(EventType.SNORE).count()).isEqualTo(8);
    assertThat(result.counts().snoringPeriods().count()).isEqualTo(2);
  }
}
