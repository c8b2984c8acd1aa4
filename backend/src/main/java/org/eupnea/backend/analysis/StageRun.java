package org.eupnea.backend.analysis;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.result.Stage;

/** Epochs in a row that share a stage. */
public record StageRun(Stage stage, double onsetSeconds, double durationSeconds) {
  public static List<StageRun> of(List<Stage> hypnogram) {
    List<StageRun> runs = new ArrayList<>();
    int from = 0;
    for (int epoch = 1; epoch <= hypnogram.size(); epoch++) {
      if (epoch == hypnogram.size() || hypnogram.get(epoch) != hypnogram.get(from)) {
        runs.add(
            new StageRun(
                hypnogram.get(from),
                from * Stage.EPOCH_SECONDS,
                (epoch - from) * Stage.EPOCH_SECONDS));
        from = epoch;
      }
    }
    return runs;
  }
}
