package org.eupnea.engine.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The hypnogram in figures.
 *
 * @param fromMotion whether a motion sensor told sleep from wake. If not, all of this is
 *     experimental and the result has no sleep time and no estimated AHI
 * @param onsetSeconds when sleep began; null if it never did
 * @param efficiency sleep over the time in sleep or wake, from 0 to 1
 * @param stageSeconds has every stage
 * @param remIndex events an hour of REM; null with under 15 minutes of it
 * @param spans the time asleep, which the published rule finds more finely than in epochs
 */
public record Sleep(
    boolean fromMotion,
    double totalSeconds,
    @Nullable Double onsetSeconds,
    double wakeAfterOnsetSeconds,
    double efficiency,
    Map<Stage, Double> stageSeconds,
    @Nullable Double remIndex,
    List<Span> spans) {
  public Sleep {
    spans = List.copyOf(spans);
    stageSeconds = Collections.unmodifiableMap(new LinkedHashMap<>(stageSeconds));
  }
}
