package org.eupnea.engine.capture;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Series;
import org.jspecify.annotations.Nullable;

/**
 * Reads the phone's notes, most of them into warnings for the reviewer. No text of the phone's is
 * passed on.
 */
final class PhoneLog {
  private boolean processed;
  private boolean headset;
  private boolean cannula;
  private int interruptions;
  private double @Nullable [] breathColour;

  void add(Block note) {
    switch (note.stream().substring(Block.NOTE.length())) {
      case "audioProcessing" -> processed = true;
      case "headset" -> headset = true;
      case "cannula" -> cannula = true;
      case "microphoneLost", "reopened" -> interruptions++;
      case Block.BREATH ->
          breathColour =
              Series.of(
                  note.rows(),
                  row -> Maths.clamp(note.value(note.names().size() - 1, row) / 1000.0, 0, 1));
      default -> {
        // The other notes are kept for tracing a fault, and change nothing in the result.
      }
    }
  }

  double @Nullable [] breathColour() {
    return breathColour;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (processed) {
      warnings.add("The phone kept its own sound processing on, which can hide quiet breaths.");
    }
    if (headset) {
      warnings.add("Some of the sound came from a headset's microphone.");
    }
    if (cannula) {
      warnings.add("The sound came through a nasal cannula, which misses mouth breathing.");
    }
    if (interruptions > 0) {
      String times = interruptions == 1 ? "once" : interruptions + " times";
      warnings.add("The phone interrupted the recording " + times + ". The gaps are not scored.");
    }
    return warnings;
  }
}
