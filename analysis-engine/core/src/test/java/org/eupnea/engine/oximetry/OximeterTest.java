package org.eupnea.engine.oximetry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eupnea.engine.Script;
import org.eupnea.engine.recording.ChannelKind;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.Pulse;
import org.eupnea.engine.result.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OximeterTest {
  @Test
  void odiCountsFallsOfThreeAndOfFourPercent() {
    Script script =
        Script.steady()
            .desaturate(2)
            .settle()
            .desaturate(3)
            .settle()
            .desaturate(8)
            .breathe(1260, 1);
    Oximetry oximetry = Script.analyse(script.spo2()).oximetry();
    assertThat(oximetry.odi3()).isEqualTo(4);
    assertThat(oximetry.odi4()).isEqualTo(2);
    assertThat(oximetry.lowestPercent()).isEqualTo(88);
  }

  @Test
  void t90IsTheShareOfTheReadingsBelowNinety() {
    Oximetry oximetry =
        Script.analyse(Script.steady().channel(ChannelKind.SPO2, 1, s -> s < 45 ? 89 : 90))
            .oximetry();
    assertThat(oximetry.secondsBelow90()).isEqualTo(45);
    assertThat(oximetry.shareBelow90()).isEqualTo(0.25);
    assertThat(oximetry.meanPercent()).isEqualTo(89.8);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "127,511", "255,255"})
  void fillerValuesAreMissingData(int filler, int pulseFiller) {
    Script script = Script.steady();
    IntPredicate off = s -> s >= 60 && s < 90;
    Result result =
        Script.analyse(
            script.channel(ChannelKind.SPO2, 1, s -> off.test(s) ? filler : 95),
            script.channel(ChannelKind.PULSE, 1, s -> off.test(s) ? pulseFiller : 60));
    assertThat(result.oximetry()).isEqualTo(new Oximetry(150, 0, 0, 95, 95, 0, 0, 0));
    assertThat(result.pulse()).isEqualTo(new Pulse(60, 60, 60));
  }

  @Test
  void aJumpOfAFewSecondsIsASlippedProbe() {
    Result result =
        Script.analyse(
            Script.steady().channel(ChannelKind.SPO2, 1, s -> s >= 60 && s < 63 ? 70 : 95));
    assertThat(result.oximetry().lowestPercent()).isEqualTo(95);
    assertThat(result.events()).isEmpty();
  }

  @Test
  void hypoxicBurdenIsTheAreaOfTheDipsThatFollowEvents() {
    Script script =
        Script.steady().obstruct(24, 0).desaturate(6).settle().desaturate(6).breathe(1416, 1);
    double areaOfOne =
        IntStream.range(0, 300).mapToDouble(s -> 96 - script.spo2().samples()[s]).sum() / 60;
    assertThat(
            Script.analyse(script.flow(ChannelKind.NASAL_PRESSURE), script.spo2())
                .oximetry()
                .hypoxicBurden())
        .isCloseTo(areaOfOne / 0.5, within(0.1));
  }

  @Test
  void aPulseMayComeAlone() {
    Result result = Script.analyse(Script.steady().channel(ChannelKind.PULSE, 1, s -> 64));
    assertThat(result.oximetry()).isNull();
    assertThat(result.pulse().mean()).isEqualTo(64);
  }
}
