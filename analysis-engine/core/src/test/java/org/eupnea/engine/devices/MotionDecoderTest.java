package org.eupnea.engine.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The frames are the makers' published examples, or built from their layouts. */
class MotionDecoderTest {
  private final Heard polar = new Heard(Polar.MODEL);

  private static String polarFrame(long ms, String body) {
    byte[] time =
        ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(ms * 1_000_000).array();
    return "02 " + HexFormat.ofDelimiter(" ").formatHex(time) + " " + body;
  }

  @Test
  void h10IsStartedAtItsLowestRateAndRange() {
    assertThat(Heard.hex(polar.decoder.start())).containsExactly("01 02");
    assertThat(
            polar.notify(
                0,
                "F0 01 02 00 00 00 04 19 00 32 00 64 00 C8 00 01 01 10 00 02 03 02 00 04 00 08 00"))
        .containsExactly("02 02 00 01 19 00 01 01 10 00 02 01 02 00");
    assertThat(polar.notify(0, "F0 02 02 00 00 01")).isEmpty();
    assertThat(Heard.hex(polar.decoder.stop())).containsExactly("03 02");
  }

  @Test
  void h10PlainFrameIsTimedByItsLastSample() {
    polar.notify(1, "02 EA 54 A2 42 8B 45 52 08 01 45 FF E4 FF B5 03 45 FF E4 FF B8 03");
    assertThat(polar.readings).containsExactly("-187 -28 949 mg", "-187 -28 952 mg");
    assertThat(polar.timesMs.get(1)).isCloseTo(599618164814.402794, within(0.001));
    assertThat(polar.timesMs.get(1) - polar.timesMs.get(0)).isCloseTo(40, within(0.001));
  }

  @Test
  void veritySettingsMaySpanRepliesAndItsFactorScalesCompressedFrames() {
    assertThat(polar.notify(0, "F0 01 02 00 01 00 01 34 00 01 01 10")).isEmpty();
    assertThat(polar.notify(0, "F0 01 02 00 00 00 02 01 08 00 04 01 03"))
        .containsExactly("02 02 00 01 34 00 01 01 10 00 02 01 08 00 04 01 03");
    polar.notify(0, "F0 02 02 00 00 05 01 40 DA 7F 39");
    polar.notify(1, polarFrame(1000, "80 D0 FF 65 01 E4 0F 08 02 FC 07 FF 0C 13 F2"));
    assertThat(polar.readings).containsExactly("-12 87 993 mg", "-13 89 992 mg", "-10 93 989 mg");
  }

  @Test
  void compressedDeltasArePackedLowestBitFirst() {
    polar.notify(1, polarFrame(1000, "81 F1 FF 14 00 F0 03 06 01 7B 0F 08"));
    polar.notify(1, polarFrame(2000, "81 71 07 F0 6A 9E 8D 0A 01 BE 5C BE BA"));
    assertThat(polar.readings)
        .containsExactly(
            "-15 20 1008 mg", "-20 17 1008 mg", "1905 27376 -29282 mg", "2095 27271 -29367 mg");
  }

  @Test
  void samplesFollowTheSensorsTrueRateButAreNotStretchedOverALostFrame() {
    String twoSamples = "00 00 00 01 00 00 01";
    polar.notify(1, polarFrame(1000, twoSamples));
    polar.notify(1, polarFrame(1082, twoSamples));
    polar.notify(1, polarFrame(1246, twoSamples));
    assertThat(polar.timesMs).containsExactly(960.0, 1000.0, 1041.0, 1082.0, 1206.0, 1246.0);
  }

  @Test
  void aStreamLeftRunningIsRestartedAndARefusalIsNamed() {
    assertThat(polar.notify(0, "F0 02 02 06 00")).containsExactly("03 02", "01 02");
    assertThatThrownBy(() -> polar.notify(0, "F0 02 02 0D 00")).hasMessageContaining("status 13");
  }

  @Test
  void movesenseJoinsASampleThatSpansNotifications() {
    Heard movesense = new Heard(Movesense.MODEL);
    assertThat(Heard.hex(movesense.decoder.start()))
        .containsExactly("01 63 2F 4D 65 61 73 2F 41 63 63 2F 31 33");
    movesense.notify(0, "01 63 C8 00");
    movesense.notify(0, "02 63 E8 03 00 00 00 00 00 00 00 00 00 00 C3 F5 1C 41 C3 F5");
    movesense.notify(0, "03 63 1C C1 00 00 00 00 00 00 00 00");
    assertThat(movesense.readings).containsExactly("0 0 1000 mg", "-1000 0 0 mg");
    assertThat(movesense.timesMs).containsExactly(1000.0, 1000 + 1000.0 / 13);
  }

  @Test
  void microBitHasNoClock() {
    Heard microBit = new Heard(MicroBit.MODEL);
    microBit.notify(0, "10 00 E0 FF 00 FC");
    assertThat(microBit.readings).containsExactly("16 -32 -1024 mg");
    assertThat(microBit.timesMs.get(0)).isNaN();
    assertThat(microBit.decoder.axes()).isSameAs(Axes.MICRO_BIT);
  }

  @Test
  void aPolarInItsChargerSaysSoAndIsAskedAgainUntilItStreams() {
    assertThatThrownBy(() -> polar.notify(0, "F0 02 02 0D"))
        .isInstanceOf(DamagedFrameException.class);
    assertThat(
            IntStream.range(0, 60)
                .mapToObj(s -> Heard.hex(polar.decoder.poll()))
                .flatMap(List::stream))
        .containsExactly("01 02");
    assertThat(polar.decoder.refusal()).isEqualTo(Refusal.IN_CHARGER);
    polar.notify(1, "02 EA 54 A2 42 8B 45 52 08 01 45 FF E4 FF B5 03");
    assertThat(polar.decoder.refusal()).isNull();
  }

  @Test
  void aPolarThatNeverAnswersIsTakenToRefuse() {
    IntStream.range(0, 30).forEach(s -> polar.decoder.poll());
    assertThat(polar.decoder.refusal()).isNull();
    IntStream.range(0, 15).forEach(s -> polar.decoder.poll());
    assertThat(polar.decoder.refusal()).isEqualTo(Refusal.NO_MOTION);
  }
}
