package org.eupnea.engine.scoring;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.oximetry.Oximeter;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.EventType;
import org.eupnea.engine.result.Example;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.settings.HypopneaRule;
import org.eupnea.engine.settings.Learned;
import org.eupnea.engine.settings.Model;

/** Finds falls against a running baseline, and keeps those that their evidence verifies. */
public final class DefaultScorer implements EventScorer {
  private static final double LEAST_CONFIDENCE = 0.42;

  /** A desaturation is strong evidence already, so the fall need only be plausible. */
  private static final double LEAST_CONFIDENCE_WITH_DESATURATION = 0.2;

  private static final double CLEAN_CONFIDENCE = 0.6;
  private static final double RERA_RECOVERY = 1.1;

  /**
   * On both sides a breath must reach this share of the baseline, or this many times the fall's own
   * level. Anything less is a change of gain, as when the sleeper turns.
   */
  private static final double FULL_RECOVERY = 0.85;

  private static final double LEAST_RECOVERY = 1.1;
  private static final double LEAST_RECOVERY_IN_SOUND = 1.35;

  private static final double APNEA_SECONDS = 10;

  @Override
  public List<Event> score(Clues clues) {
    List<Event> events = new ArrayList<>();
    HypopneaRule rule = clues.settings().hypopneaRule();
    Model model = clues.settings().model();
    for (Event fall : candidates(clues)) {
      double alone = model.probability(Learned.EVENTS, features(fall, Learned.EVENTS));
      alone = isClean(fall) ? Math.max(alone, CLEAN_CONFIDENCE) : alone;
      boolean confirmed = isConfirmed(fall, clues.breathing().source());
      double drop = fall.measured(Oximeter.DROP);
      if (rule == HypopneaRule.FLOW_ONLY || Double.isNaN(drop)) {
        if (fall.type().isApnea() || (confirmed && alone >= LEAST_CONFIDENCE)) {
          events.add(fall.withConfidence(alone));
        }
        continue;
      }
      double confidence =
          model.probability(
              Learned.EVENTS_WITH_OXIMETER, features(fall, Learned.EVENTS_WITH_OXIMETER));
      if (fall.type().isApnea()
          || (drop >= rule.dropPercent() && confidence >= LEAST_CONFIDENCE_WITH_DESATURATION)) {
        events.add(fall.withConfidence(confidence));
      } else if (confirmed
          && alone >= CLEAN_CONFIDENCE
          && fall.measured("peakAfter") >= RERA_RECOVERY) {
        // Lean and young patients wake from an event before their oxygen falls. The rule cannot
        // count that without an EEG, so a clear fall that ends in a large breath goes into the RDI.
        events.add(fall.withType(EventType.RERA).withConfidence(alone));
      }
    }
    return events;
  }

  /**
   * A fall of about 30 % out of breathing that is otherwise steady meets the AASM's rule for flow
   * as it stands. The weights would doubt it, as their nights seldom hold a lone event.
   */
  private static boolean isClean(Event fall) {
    return fall.measured("depth") >= 0.28
        && fall.measured("contrast") >= 5
        && fall.durationSeconds() >= 12;
  }

  /** Every candidate, for fitting the weights. */
  public static List<Example> examples(Clues clues) {
    List<Example> examples = new ArrayList<>();
    for (Event fall : candidates(clues)) {
      Span span = new Span(fall.onsetSeconds(), fall.durationSeconds());
      examples.add(new Example(Learned.EVENTS, span, features(fall, Learned.EVENTS)));
      if (!Double.isNaN(fall.measured(Oximeter.DROP))) {
        examples.add(
            new Example(
                Learned.EVENTS_WITH_OXIMETER, span, features(fall, Learned.EVENTS_WITH_OXIMETER)));
      }
    }
    return examples;
  }

  private static List<Event> candidates(Clues clues) {
    Envelope envelope = new Envelope(clues.breathing());
    Pauses pauses = new Pauses(clues.breathing());
    List<Event> falls = Falls.measure(clues, envelope);
    List<Event> candidates = new ArrayList<>();
    for (int i = 0; i < falls.size(); i++) {
      Event fall = falls.get(i);
      double flank = Math.min(fall.measured("peakBefore"), fall.measured("peakAfter"));
      double recovery =
          clues.breathing().source() == BreathingSource.SOUND
              ? LEAST_RECOVERY_IN_SOUND
              : LEAST_RECOVERY;
      if (flank >= Math.min(FULL_RECOVERY, recovery * (1 - fall.measured("meanDepth")))) {
        candidates.add(typed(fall, envelope.falls.get(i), pauses, clues));
      }
    }
    return candidates;
  }

  /** If any part of a fall is an apnea, the whole is one. */
  private static Event typed(Event fall, Run run, Pauses pauses, Clues clues) {
    Run pause = pauses.longest(run);
    // Smoothing spreads the breath on either side about a quarter of a second into the pause.
    double seconds = pause.length() / (double) Breathing.HZ + 0.5;
    boolean silent =
        fall.measured("depth") >= 0.65
            && Masks.count(clues.featureless(), run.from(), run.to())
                >= Math.max(APNEA_SECONDS, 0.9 * run.length());
    if (seconds < APNEA_SECONDS && !silent) {
      return fall;
    }
    Event apnea = fall.withType(EventType.APNEA);
    return seconds < APNEA_SECONDS
        ? apnea
        : apnea
            .with(ApneaTyper.PAUSE_ONSET, pause.from() / (double) Breathing.HZ)
            .with(ApneaTyper.PAUSE, seconds);
  }

  /**
   * A sensor of movement must meet the published rule: low for a fifth of the cycle, between
   * hyperpneas. Under CPAP the flow must halve, as the machines themselves ask; our baseline lies a
   * tenth above theirs.
   */
  private static boolean isConfirmed(Event fall, BreathingSource source) {
    if (source.isMovement()) {
      return fall.measured("lowShare") >= 0.2 && fall.measured("hyperpneaSeconds") >= 5;
    }
    return source != BreathingSource.CPAP_FLOW || fall.measured("depth") >= 0.55;
  }

  private static double[] features(Event fall, Learned part) {
    double size = Maths.log(Math.max(1, fall.measured("lostSeconds")));
    if (part == Learned.EVENTS_WITH_OXIMETER) {
      return new double[] {fall.measured("depth"), size, Math.min(6, fall.measured(Oximeter.DROP))};
    }
    return new double[] {
      fall.measured("depth"),
      size,
      fall.measured("phaseLocking"),
      Maths.log(Math.max(0.1, fall.measured("meanBefore"))),
      fall.measured("meanDepth"),
      Math.sqrt(fall.measured("neighbours")),
      Math.min(6, fall.measured("contrast"))
    };
  }
}
