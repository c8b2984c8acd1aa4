package org.eupnea.engine.result;

import java.util.List;
import org.eupnea.engine.recording.Sensor;
import org.eupnea.engine.settings.HypopneaRule;
import org.eupnea.engine.settings.Loudness;
import org.eupnea.engine.settings.Scorer;
import org.eupnea.engine.settings.SleepRule;
import org.jspecify.annotations.Nullable;

/**
 * How a result was reached.
 *
 * @param hypopneaRule the rule that was applied: flow only where the night has no SpO2
 * @param source the signal that most of the night was scored in
 * @param sensors those that the analysis used
 * @param model the name of the learned weights
 */
public record Method(
    Scorer scorer,
    HypopneaRule hypopneaRule,
    Loudness loudness,
    SleepRule sleepRule,
    String model,
    @Nullable BreathingSource source,
    List<Sensor> sensors) {
  public Method {
    sensors = List.copyOf(sensors);
  }
}
