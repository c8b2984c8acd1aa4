package org.eupnea.backend.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eupnea.backend.study.Night;
import org.eupnea.backend.study.Study;
import org.junit.jupiter.api.Test;

class OverlapsTest {
  private static final Instant EVENING = Instant.parse("2026-03-01T22:00:00Z");

  private int uploads;

  private Overlaps.Candidate night(
      Night.Source source, Double startHours, double hours, boolean valid, UUID exportOf) {
    Night night = Night.draft(new Study(), source, ZoneOffset.UTC, EVENING.plusSeconds(uploads++));
    night.startedAt = startHours == null ? null : EVENING.plusSeconds((long) (startHours * 3600));
    return new Overlaps.Candidate(
        night, valid, new Scoring.Coverage(hours * 3600, valid, 1, exportOf));
  }

  private Overlaps.Candidate upload(Double startHours, double hours) {
    return night(Night.Source.UPLOAD, startHours, hours, true, null);
  }

  private static void assertSupersedes(Overlaps.Candidate winner, Overlaps.Candidate loser) {
    assertThat(Overlaps.among(List.of(loser, winner)))
        .isEqualTo(Map.of(loser.night().id, winner.night().id));
  }

  @Test
  void recordingsThatFollowEachOtherOrHaveNoClockAllCount() {
    assertThat(
            Overlaps.among(
                List.of(
                    upload(0.0, 3),
                    upload(2.99, 4),
                    upload(24.0, 8),
                    upload(null, 8),
                    upload(null, 8))))
        .isEmpty();
  }

  @Test
  void theRecorderDecidesOverThePhoneUnlessItsNightIsInvalid() {
    Overlaps.Candidate phone = night(Night.Source.BROWSER, 0.0, 8, true, null);
    assertSupersedes(upload(0.5, 6), phone);
    assertSupersedes(phone, night(Night.Source.UPLOAD, 0.5, 6, false, null));
  }

  @Test
  void ofTwoUploadsTheLongerCountsAndElseTheFirst() {
    Overlaps.Candidate first = upload(0.0, 3);
    assertSupersedes(upload(0.0, 8), first);
    assertSupersedes(first, upload(1.0, 3.01));
  }

  @Test
  void anExportNeverTakesItsOriginalsPlaceEvenWithNoClock() {
    Overlaps.Candidate phone = night(Night.Source.BROWSER, 0.0, 8, true, null);
    assertSupersedes(phone, night(Night.Source.UPLOAD, 0.0, 8, true, phone.night().id));
    Overlaps.Candidate undated = upload(null, 8);
    assertSupersedes(undated, night(Night.Source.UPLOAD, -1e5, 8, true, undated.night().id));
  }

  @Test
  void oneFileInTwoNightsCountsOnceEvenWithNoClock() {
    Overlaps.Candidate first = upload(null, 8);
    Overlaps.Candidate second = upload(null, 8);
    first.night().fingerprint = "same";
    second.night().fingerprint = "same";
    assertSupersedes(first, second);
  }
}
