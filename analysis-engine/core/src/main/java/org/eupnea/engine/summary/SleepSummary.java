package org.eupnea.engine.summary;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Sleep;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Stage;
import org.jspecify.annotations.Nullable;

/** Puts a hypnogram into figures. */
final class SleepSummary {
  private static final int LEAST_REM_SECONDS = 15 * 60;

  private SleepSummary() {}

  /** Null when no epoch is sleep or wake. */
  static @Nullable Sleep of(Findings night, boolean valid) {
    double[] seconds = new double[Stage.values().length];
    Double onset = null;
    double total = 0;
    double wakeSinceSleep = 0;
    double wakeAfterOnset = 0;
    for (int epoch = 0; epoch < night.hypnogram().size(); epoch++) {
      Stage stage = night.hypnogram().get(epoch);
      double start = epoch * (double) Stage.EPOCH_SECONDS;
      double length =
          Maths.clamp(Math.floor(night.recordingSeconds() - start), 0, Stage.EPOCH_SECONDS);
      seconds[stage.ordinal()] += length;
      if (stage.isSleep()) {
        wakeAfterOnset += onset == null ? 0 : wakeSinceSleep;
        wakeSinceSleep = 0;
        onset = onset == null ? Double.valueOf(start) : onset;
        total += length;
      } else if (stage == Stage.WAKE) {
        wakeSinceSleep += length;
      }
    }
    double inBed = total + seconds[Stage.WAKE.ordinal()];
    if (inBed == 0) {
      return null;
    }
    Map<Stage, Double> byStage = new LinkedHashMap<>();
    for (Stage stage : Stage.values()) {
      byStage.put(stage, seconds[stage.ordinal()]);
    }
    return new Sleep(
        night.sleepFromMotion(),
        Masks.count(night.asleep()),
        onset,
        wakeAfterOnset,
        Maths.rounded(total / inBed, 3),
        byStage,
        valid ? remIndex(night) : null,
        Span.where(night.asleep(), true));
  }

  private static @Nullable Double remIndex(Findings night) {
    boolean[] monitored = night.monitored();
    int seconds =
        Masks.count(Masks.of(monitored.length, s -> monitored[s] && night.stageAt(s) == Stage.REM));
    int count = 0;
    for (Event event : night.events()) {
      if (event.type().isApneaOrHypopnea() && night.stageAt(event.middleSeconds()) == Stage.REM) {
        count++;
      }
    }
    return seconds < LEAST_REM_SECONDS ? null : Index.of(Index.REI, count, seconds).perHour();
  }
}
