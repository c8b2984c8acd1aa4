package org.eupnea.engine.scoring;

import java.util.ArrayList;
import java.util.Arrays;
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

/** Finds falls against a running baseline, and keeps those that their evidence verifies. */
public final class DefaultScorer implements EventScorer {
  private static final double LEAST_CONFIDENCE = 0.42;

  /** A desaturation is strong evidence already, so the fall need only be plausible. */
  private static final double LEAST_CONFIDENCE_WITH_DESATURATION = 0.2;

  /** A fall that does not recover by this factor is a change of gain, as when the sleeper turns. */
  private static final double LEAST_RECOVERY = 1.15;

  private static final double APNEA_SECONDS = 10;

  @Override
  public List<Event> score(Clues clues) {
    List<Event> events = new ArrayList<>();
    HypopneaRule rule = clues.settings().hypopneaRule();
    for (Event fall : candidates(clues)) {
      boolean withOximeter =
          rule != HypopneaRule.FLOW_ONLY && !Double.isNaN(fall.measured(Oximeter.DROP));
      Learned part = withOximeter ? Learned.EVENTS_WITH_OXIMETER : Learned.EVENTS;
      double confidence = clues.settings().model().probability(part, features(fall, part));
      boolean verified =
          withOximeter
              ? fall.measured(Oximeter.DROP) >= rule.dropPercent()
                  && confidence >= LEAST_CONFIDENCE_WITH_DESATURATION
              : confidence >= LEAST_CONFIDENCE
                  && (!clues.breathing().source().isMovement() || isConfirmed(fall));
      if (verified || fall.type().isApnea()) {
        events.add(fall.withConfidence(confidence));
      }
    }
    return events;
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

  public static List<Event> candidates(Clues clues) {
    Envelope envelope = new Envelope(clues.breathing());
    double window = Breathing.windowSeconds(clues.breathing().breathsPerMinute());
    List<Event> falls = Falls.measure(clues, envelope);
    List<Event> candidates = new ArrayList<>();
    for (int i = 0; i < falls.size(); i++) {
      Event fall = falls.get(i);
      double flank = Math.min(fall.measured("peakBefore"), fall.measured("peakAfter"));
      if (flank >= LEAST_RECOVERY * (1 - fall.measured("depth"))) {
        candidates.add(typed(fall, envelope.falls.get(i), envelope, clues, window));
      }
    }
    return candidates;
  }

  /** If any part of a fall is an apnea, the whole is one. */
  private static Event typed(Event fall, Run run, Envelope envelope, Clues clues, double window) {
    Run pause = envelope.longestBelow(run, apneaLevel(clues.breathing().source()));
    // The envelope stays up for as long as its window still holds part of a breath.
    double seconds = pause.length() == 0 ? 0 : pause.length() + window - 1;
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
            .with(ApneaTyper.PAUSE_ONSET, pause.from() - (window - 1) / 2)
            .with(ApneaTyper.PAUSE, seconds);
  }

  /**
   * A fall of 90 % in nasal pressure leaves about 30 % of the flow. The heartbeat and leaks keep
   * other sensors from falling by 90 % even when no air moves.
   */
  private static double apneaLevel(BreathingSource source) {
    return source == BreathingSource.NASAL_PRESSURE || source == BreathingSource.SOUND ? 0.3 : 0.2;
  }

  /**
   * The published rule for contactless sensors: low for a fifth of its cycle, between hyperpneas.
   */
  private static boolean isConfirmed(Event fall) {
    return fall.measured("lowShare") >= 0.2 && fall.measured("hyperpneaSeconds") >= 5;
  }

  private static double[] features(Event fall, Learned part) {
    double[] features = {
      fall.measured("depth"), Maths.log(fall.measured("breaths")), fall.measured(Oximeter.DROP)
    };
    return Arrays.copyOf(features, part == Learned.EVENTS ? 2 : 3);
  }
}
