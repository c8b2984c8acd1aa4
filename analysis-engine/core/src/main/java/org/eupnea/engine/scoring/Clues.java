package org.eupnea.engine.scoring;

import java.util.List;
import org.eupnea.engine.breathing.Breath;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.oximetry.Oximeter;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.settings.Settings;

/**
 * Everything that a scorer may look at.
 *
 * @param efforts other sensors that follow the chest, the best first
 * @param snores in order of onset
 * @param showsHeartbeat whether the breathing signal is fast and fine enough to carry one
 * @param featureless for each second, whether a microphone hears the room alone; empty without one
 */
public record Clues(
    Breathing breathing,
    List<Breath> breaths,
    List<Breathing> efforts,
    Oximeter oximeter,
    List<Event> snores,
    boolean showsHeartbeat,
    boolean[] featureless,
    Settings settings) {}
