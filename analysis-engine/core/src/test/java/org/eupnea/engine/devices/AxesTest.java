package org.eupnea.engine.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.Engine;
import org.eupnea.engine.capture.Chunk;
import org.eupnea.engine.capture.NightAssembler;
import org.eupnea.engine.capture.NightRecorder;
import org.eupnea.engine.capture.SensorInput;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.result.Position;
import org.eupnea.engine.result.PositionSpan;
import org.eupnea.engine.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxesTest {
  /** A minute with each of two readings. */
  private static List<Position> positions(Axes axes, double[] first, double[] second) {
    List<Chunk> chunks = new ArrayList<>();
    NightRecorder recorder = new NightRecorder(0, chunks::add, frame -> {});
    SensorInput input = recorder.newSensor();
    for (int ms = 0; ms < 120_000; ms += 100) {
      double[] g = ms < 60_000 ? first : second;
      axes.report(input.at(ms), Double.NaN, g[0], g[1], g[2]);
    }
    recorder.cut(120_000);
    return Engine.analyse(NightAssembler.assemble(chunks), Settings.DEFAULT)
        .positions()
        .spans()
        .stream()
        .map(PositionSpan::position)
        .toList();
  }

  private static int hold(Calibration calibration, int fromMs, int seconds, double[] g) {
    for (int ms = fromMs; ms < fromMs + 1000 * seconds; ms += 100) {
      calibration.add(ms, g[0], g[1], g[2]);
    }
    return fromMs + 1000 * seconds;
  }

  @Test
  void aPhoneAndAMicroBitHaveTheirOwnAxes() {
    assertThat(positions(Axes.PHONE_ON_CHEST, new double[] {0, 0, 1}, new double[] {-1, 0, 0}))
        .containsExactly(Position.SUPINE, Position.LEFT);
    assertThat(positions(Axes.MICRO_BIT, new double[] {0, 0, -1}, new double[] {-1, 0, 0}))
        .containsExactly(Position.SUPINE, Position.RIGHT);
  }

  @ParameterizedTest
  @CsvSource({"true,LEFT,RIGHT", "false,RIGHT,LEFT"})
  void calibrationMendsASensorThatIsWornAnyWayRound(boolean left, Position shown, Position other) {
    double[] back = {0.1, -0.95, 0.3};
    double[] side = {0.8, -0.1, -0.55};
    Calibration calibration = new Calibration(left);
    hold(calibration, hold(calibration, 0, 5, back), 5, side);
    assertThat(positions(calibration.axes(), back, side)).containsExactly(Position.SUPINE, shown);
    assertThat(positions(calibration.axes(), Series.scaled(back, -1), Series.scaled(side, -1)))
        .containsExactly(Position.PRONE, other);
  }

  @Test
  void neitherAMomentNorASlightTurnCalibrates() {
    Calibration calibration = new Calibration(true);
    int ms = hold(calibration, 0, 2, new double[] {0, 1, 0});
    assertThat(calibration.hasBack()).isFalse();
    ms = hold(calibration, ms, 5, new double[] {0, 0, 1});
    hold(calibration, ms, 10, new double[] {0.5, 0, 0.87});
    assertThat(calibration.hasBack()).isTrue();
    assertThat(calibration.axes()).isNull();
  }
}
