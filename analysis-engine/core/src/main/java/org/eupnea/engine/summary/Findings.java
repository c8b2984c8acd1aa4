package org.eupnea.engine.summary;

import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.result.Airflow;
import org.eupnea.engine.result.Estimate;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Method;
import org.eupnea.engine.result.Notice;
import org.eupnea.engine.result.Oximetry;
import org.eupnea.engine.result.PositionSpan;
import org.eupnea.engine.result.Pulse;
import org.eupnea.engine.result.Stage;
import org.jspecify.annotations.Nullable;

/**
 * What the signals showed, before anything is counted. A review changes these and counts again.
 *
 * @param monitored for each second, whether it is monitoring time
 * @param warnings those about the signals. The summary adds those about its figures
 * @param doubts about the signals. On a night with too little breathing they are its reasons
 * @param asleep for each second
 * @param sleepFromMotion whether a motion sensor told sleep from wake
 */
public record Findings(
    String engineVersion,
    Method method,
    double recordingSeconds,
    boolean[] monitored,
    List<Event> events,
    List<Stage> hypnogram,
    boolean[] asleep,
    boolean sleepFromMotion,
    List<PositionSpan> positions,
    @Nullable Double breathsPerMinute,
    @Nullable Oximetry oximetry,
    @Nullable Pulse pulse,
    @Nullable Airflow airflow,
    List<Notice> warnings,
    List<Notice> doubts,
    List<Estimate> estimates) {

  /** Findings with no doubts and no estimates. */
  public Findings(
      String engineVersion,
      Method method,
      double recordingSeconds,
      boolean[] monitored,
      List<Event> events,
      List<Stage> hypnogram,
      boolean[] asleep,
      boolean sleepFromMotion,
      List<PositionSpan> positions,
      @Nullable Double breathsPerMinute,
      @Nullable Oximetry oximetry,
      @Nullable Pulse pulse,
      @Nullable Airflow airflow,
      List<Notice> warnings) {
    this(
        engineVersion,
        method,
        recordingSeconds,
        monitored,
        events,
        hypnogram,
        asleep,
        sleepFromMotion,
        positions,
        breathsPerMinute,
        oximetry,
        pulse,
        airflow,
        warnings,
        List.of(),
        List.of());
  }

  /** Whether the night rests on an oximeter or the heart, and on no breathing at all. */
  boolean isCarried() {
    for (Estimate estimate : estimates) {
      if (method.source() == null && !estimate.carried().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  Stage stageAt(double seconds) {
    int epoch = Maths.floor(seconds / Stage.EPOCH_SECONDS);
    return epoch >= 0 && epoch < hypnogram.size() ? hypnogram.get(epoch) : Stage.UNKNOWN;
  }
}
