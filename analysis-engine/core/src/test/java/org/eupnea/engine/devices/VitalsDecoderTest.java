package org.eupnea.engine.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VitalsDecoderTest {
  private static final String MISSING = "NaN % NaN bpm";

  @Test
  void heartRateWithIntervalsAndWithContactLost() {
    Heard strap = new Heard(HeartRate.MODEL);
    strap.notify(0, "16 3C 00 04 E8 03");
    strap.notify(0, "09 48 00 10 00");
    strap.notify(0, "14 3C 00 04");
    assertThat(strap.readings)
        .containsExactly("60 bpm", "1000.0 ms", "976.6 ms", "72 bpm", "NaN bpm");
  }

  @ParameterizedTest
  @CsvSource({
    "00 C5 F3 3C 00, 96.5 % 60 bpm",
    "00 FF 07 00 08, " + MISSING,
    "05 60 00 3C 00 50 00 50 00 A0 00, 96.0 % 60 bpm",
    "04 60 00 3C 00 00 04, " + MISSING,
    "08 60 00 3C 00 00 08 00, " + MISSING
  })
  void standardOximeterHeedsItsStatus(String frame, String reading) {
    Heard oximeter = new Heard(PulseOximeter.MODEL);
    oximeter.notify(0, frame);
    assertThat(oximeter.readings).containsExactly(reading);
  }

  @Test
  void berryMedFindsItsPacketsAcrossNotifications() {
    Heard berry = new Heard(BerryMed.MODEL);
    berry.notify(0, "48 61 85 32 07 48 61 85 32 07 48 61 85 32");
    berry.notify(0, "07 48 61 85 32 47 02 5A 85 00 50 7F 7F");
    assertThat(berry.readings).containsExactly("97.0 % 72 bpm", "90.0 % 130 bpm", MISSING);
  }

  @Test
  void anotherDeviceOnBerryMedsSerialServiceGivesNoReading() {
    Heard scale = new Heard(BerryMed.MODEL);
    scale.notify(0, "85 32 07 48 61 01 02 85 32 07 48 61 03 85 32 07 48 61");
    assertThat(scale.readings).isEmpty();
  }

  @Test
  void ringIsPolledAndItsReplyChecked() {
    Heard ring = new Heard(WellueRing.MODEL);
    assertThat(Heard.hex(ring.decoder.poll())).containsExactly("AA 1B E4 00 00 01 00 00 5E");
    ring.notify(0, "55 00 FF 00 00 0C 00 5F 3A 00");
    ring.notify(0, "50 00 20 01 00 00 00 00 00 DD");
    assertThat(ring.readings).containsExactly("95.0 % 58 bpm");
    assertThatThrownBy(() -> ring.notify(0, "55 00 FF 00 00 01 00 5F 00"))
        .hasMessageContaining("checksum");
  }

  @Test
  void ringThatIgnoresTheNewerRequestGetsTheOlderOne() {
    Heard ring = new Heard(WellueRing.MODEL);
    for (int i = 0; i < 5; i++) {
      ring.decoder.poll();
    }
    assertThat(Heard.hex(ring.decoder.poll())).containsExactly("AA 17 E8 00 00 00 00 1B");
    ring.notify(0, "55 00 FF 00 00 0D 00 61 40 00 00 00 00 00 50 00 00 20 01 00 1C");
    assertThat(ring.readings).containsExactly("97.0 % 64 bpm");
  }

  @Test
  void fingertipSkipsNoiseAndFramesWithABadChecksum() {
    Heard finger = new Heard(WellueFingertip.MODEL);
    finger.notify(0, "13 AA 55 0F 08 01 50 3E 00 50 00 C0 08 AA 55 0F 08 01");
    finger.notify(0, "60 3E 00 50 00 C0 08");
    assertThat(finger.readings).containsExactly("96.0 % 62 bpm");
  }
}
