package org.eupnea.engine.scoring;

import java.util.List;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.settings.Scorer;

/** A rule that finds apneas and hypopneas. */
public interface EventScorer {
  /** In order of onset, with apneas not yet typed. An artifact takes its time out of the night. */
  List<Event> score(Clues clues);

  static EventScorer of(Scorer scorer) {
    return switch (scorer) {
      case DEFAULT -> new DefaultScorer();
      case BREATH_TO_BREATH -> new BreathToBreathScorer();
      case FIXED_THRESHOLD -> new FixedThresholdScorer();
    };
  }
}
