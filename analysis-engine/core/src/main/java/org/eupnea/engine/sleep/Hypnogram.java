package org.eupnea.engine.sleep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eupnea.engine.breathing.Breathing;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.heart.Heartbeats;
import org.eupnea.engine.result.BreathingSource;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Example;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.settings.Learned;
import org.eupnea.engine.settings.SleepRule;
import org.jspecify.annotations.Nullable;

/**
 * A night's sleep.
 *
 * @param stages one for every 30 s
 * @param asleep for each second
 * @param fromMotion whether a motion sensor told sleep from wake
 * @param staged whether it has stages from a kind of input that is still experimental
 */
public record Hypnogram(List<Stage> stages, boolean[] asleep, boolean fromMotion, boolean staged) {
  private static final int EPOCH = Stage.EPOCH_SECONDS;

  /** The features of the heart span minutes, so they reach over a gap this long. */
  private static final int BRIDGED_SECONDS = 180;

  public static Hypnogram of(SleepClues clues) {
    SleepRule rule = clues.settings().sleepRule();
    DefaultWake learned = rule == SleepRule.DEFAULT ? DefaultWake.of(clues) : null;
    PublishedWake published = rule == SleepRule.DEFAULT ? null : PublishedWake.of(clues);
    Stage[] seconds = published == null ? null : published.eachSecond();
    Stage[] known = learned != null ? learned.stages(clues) : epochs(clues, seconds);
    if (rule == SleepRule.DEFAULT) {
      markEvents(clues, known);
    }
    boolean fromMotion = learned != null || published != null;
    Stage[] stages = known.clone();
    Breathing breathing = clues.breathing();
    boolean staged = stage(clues, learned, stages, fromMotion);
    if (breathing != null && !fromMotion) {
      markAbsence(clues, breathing, stages);
    }
    boolean[] asleep =
        Masks.of(
            clues.seconds(), s -> (seconds != null ? seconds[s] : stages[s / EPOCH]).isSleep());
    return new Hypnogram(Arrays.asList(stages), asleep, fromMotion, staged);
  }

  /** The events, with those in wake no longer counted where a motion sensor showed it. */
  public List<Event> counted(List<Event> events) {
    List<Event> marked = new ArrayList<>();
    for (Event event : events) {
      int middle = Math.min(asleep.length - 1, Math.max(0, Maths.floor(event.middleSeconds())));
      marked.add(event.withCounted(!fromMotion || asleep[middle]));
    }
    return marked;
  }

  /** The state in the middle of each epoch. */
  private static Stage[] epochs(SleepClues clues, Stage @Nullable [] seconds) {
    Stage[] epochs = new Stage[clues.epochs()];
    for (int e = 0; e < epochs.length; e++) {
      epochs[e] =
          seconds == null
              ? Stage.UNKNOWN
              : seconds[Math.min(seconds.length - 1, e * EPOCH + EPOCH / 2)];
    }
    return epochs;
  }

  /** As published, the disease turns into wake and is erased with it. */
  private static void markEvents(SleepClues clues, Stage[] known) {
    for (Event event : clues.events()) {
      if (SleepClues.isConfirmed(event)) {
        int last = Math.min(known.length - 1, Maths.floor(event.endSeconds() / EPOCH));
        Arrays.fill(
            known, Math.max(0, Maths.floor(event.onsetSeconds() / EPOCH)), last + 1, Stage.SLEEP);
      }
    }
  }

  /**
   * Stages each epoch by the best input that it has: beats, then movement with a pulse, then
   * breathing. Returns whether the stages are experimental, as all are but those from wrist counts.
   */
  private static boolean stage(
      SleepClues clues, @Nullable DefaultWake motion, Stage[] stages, boolean fromMotion) {
    Stage[] known = stages.clone();
    SleepRule rule = clues.settings().sleepRule();
    Breathing breathing = clues.breathing();
    Heartbeats heart = clues.heart();
    boolean experimental = false;
    if (motion != null && clues.hasPulse()) {
      fill(
          stages,
          new PulseStager(clues, motion.activity()),
          known,
          Masks.of(known.length, e -> true),
          fromMotion);
      experimental = clues.accelerometer() != null;
    } else if (breathing != null && !clues.breaths().isEmpty()) {
      fill(
          stages,
          Stager.of(clues, breathing, rule),
          known,
          clues.mostly(breathing.usable()),
          fromMotion);
      experimental = true;
    }
    if (rule == SleepRule.DEFAULT && heart != null && Masks.count(heart.usable()) > 0) {
      boolean[] beating = heart.usable().clone();
      Masks.flipShort(beating, false, BRIDGED_SECONDS);
      fill(stages, new HeartStager(clues, heart), known, clues.mostly(beating), fromMotion);
      experimental = true;
    }
    return experimental;
  }

  private static void fill(
      Stage[] stages, Stager stager, Stage[] known, boolean[] usable, boolean fromMotion) {
    Stage[] found = stager.stages(known.clone());
    correct(found, known);
    for (int e = 0; e < stages.length; e++) {
      // Where a motion sensor has a gap, the other signals are too weak a guide to count on.
      if (usable[e] && !(fromMotion && known[e] == Stage.UNKNOWN)) {
        stages[e] = found[e];
      }
    }
  }

  /**
   * A lone epoch of sleep inside wake is wake, and nobody goes from wake straight to deep or REM.
   */
  static void correct(Stage[] stages, Stage[] known) {
    for (Run run : Masks.runs(Masks.of(stages.length, e -> stages[e].isSleep()), true)) {
      boolean inside = run.from() > 0 && run.to() < stages.length;
      int rem = run.from();
      while (rem < run.to() && stages[rem] == Stage.REM) {
        rem++;
      }
      if (inside && (run.length() == 1 || rem == run.to())) {
        for (int e = run.from(); e < run.to(); e++) {
          stages[e] = known[e] == Stage.SLEEP ? Stage.LIGHT : Stage.WAKE;
        }
      } else if (run.from() > 0) {
        stages[run.from()] = Stage.LIGHT;
      }
    }
  }

  /** A contactless sensor that shows no breathing shows either an empty bed or a restless one. */
  private static void markAbsence(SleepClues clues, Breathing breathing, Stage[] stages) {
    if (breathing.source() != BreathingSource.RADAR && breathing.source() != BreathingSource.MAT) {
      return;
    }
    double[] movement = clues.countEachEpoch(breathing.moving());
    boolean[] usable = clues.mostly(breathing.usable());
    for (int e = 0; e < stages.length; e++) {
      if (!usable[e]) {
        stages[e] = movement[e] > 5 ? Stage.WAKE : Stage.ABSENT;
      }
    }
  }

  /** Each epoch as the learned parts see it. */
  public static List<Example> examples(SleepClues clues) {
    List<Example> examples = new ArrayList<>();
    DefaultWake learned = DefaultWake.of(clues);
    PublishedWake published = PublishedWake.of(clues);
    if (learned != null && published != null) {
      boolean[] recorded = Masks.of(clues.epochs(), e -> !Double.isNaN(learned.activity()[e]));
      add(examples, Learned.WAKE, learned.features(), recorded);
      if (clues.hasPulse()) {
        add(examples, Learned.WAKE_WITH_PULSE, learned.featuresWithPulse(clues), recorded);
        add(
            examples,
            Learned.PULSE_STAGES,
            new PulseStager(clues, learned.activity()).features(),
            recorded);
      }
      examples.addAll(published.examples());
    }
    Heartbeats heart = clues.heart();
    if (heart != null) {
      add(
          examples,
          Learned.HEART_STAGES,
          new HeartStager(clues, heart).features(),
          clues.mostly(heart.usable()));
    }
    Breathing breathing = clues.breathing();
    if (breathing != null && !clues.breaths().isEmpty()) {
      for (SleepRule rule : SleepRule.values()) {
        Stager stager = Stager.of(clues, breathing, rule);
        add(examples, stager.part(), stager.features(), clues.mostly(breathing.usable()));
      }
    }
    return examples;
  }

  private static void add(
      List<Example> examples, Learned part, double[][] features, boolean[] usable) {
    for (int e = 0; e < features.length; e++) {
      if (usable[e]) {
        examples.add(new Example(part, new Span(e * (double) EPOCH, EPOCH), features[e]));
      }
    }
  }

  /** Movement in each epoch, as a multiple of an ordinary night's mean. Empty with no sensor. */
  public static double[] activity(SleepClues clues) {
    DefaultWake wake = DefaultWake.of(clues);
    return wake == null ? new double[0] : wake.activity();
  }
}
