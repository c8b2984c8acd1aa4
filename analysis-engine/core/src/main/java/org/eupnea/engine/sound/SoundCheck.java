package org.eupnea.engine.sound;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.dsp.Windows;
import org.eupnea.engine.hearing.Rehearsal;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;
import org.eupnea.engine.result.WireNames;
import org.jspecify.annotations.Nullable;

/**
 * Judges a guided check before the night: the sleeper lies still, breathes as in sleep, and then
 * holds their breath. The sound is heard as the night's will be, and the hold shows whose breath it
 * is.
 */
public final class SoundCheck {
  /** What the sleeper has been asked to do. */
  public enum Phase {
    STILL,
    BREATHING,
    HOLDING
  }

  /** The outcome. Every one but the first names what to put right. */
  public enum Verdict {
    HEARD,
    /** The microphone gives nothing, as when it is muted. */
    DEAD_INPUT,
    /** The sound is too loud for the microphone. */
    CLIPPING,
    NOISY_ROOM,
    TOO_QUIET,
    /** Under 8 s of breathing, or under 2 s of quiet, came in. */
    INCOMPLETE,
    /** A fan or another machine swells and fades. */
    MACHINE_NOISE,
    /** Someone went on breathing while the sleeper held their breath. */
    SECOND_SLEEPER;

    public String wireName() {
      return WireNames.of(this);
    }
  }

  /** Above one 16-bit step, so 45 dB under full scale. A quiet bedroom is some 20 dB lower. */
  private static final double NOISY_DB = 45;

  private static final double UNSTEADY_DB = 8;
  private static final int MOST_FRAMES = 120 * SoundFrames.HZ;
  private static final int SMOOTHING_FRAMES = 4;

  /** People take a moment to follow an instruction. */
  private static final int REACTION_FRAMES = 3 * SoundFrames.HZ / 2;

  private final List<short[]> still = new ArrayList<>();
  private final List<short[]> breathing = new ArrayList<>();
  private final List<short[]> holding = new ArrayList<>();

  /** Takes a frame of the {@link SoundFrontEnd}. A phase keeps its latest two minutes. */
  public void add(Phase phase, short[] frame) {
    List<short[]> frames =
        phase == Phase.STILL ? still : phase == Phase.BREATHING ? breathing : holding;
    if (frames.size() == MOST_FRAMES) {
      frames.remove(0);
    }
    frames.add(frame);
  }

  public Verdict verdict() {
    List<short[]> quiet = quiet();
    if (breathing.size() < 8 * SoundFrames.HZ || quiet.size() < 2 * SoundFrames.HZ) {
      return Verdict.INCOMPLETE;
    }
    // Dead input in the hold alone is a noise gate, under which a pause looks like a lost signal.
    if (flagged(breathing, SoundFeature.DEAD) > 0.5 || flagged(quiet, SoundFeature.DEAD) > 0.5) {
      return Verdict.DEAD_INPUT;
    }
    if (flagged(breathing, SoundFeature.CLIPPED) > 0.1) {
      return Verdict.CLIPPING;
    }
    Rehearsal rehearsal = rehearsal();
    if (rehearsal.hearsVoices()) {
      return Verdict.NOISY_ROOM;
    }
    if (rehearsal.hearsMachine()) {
      return Verdict.MACHINE_NOISE;
    }
    if (rehearsal.hearsSecondSleeper(breaths(), hold())) {
      return Verdict.SECOND_SLEEPER;
    }
    if (rehearsal.hearsBreathing(breaths())) {
      return Verdict.HEARD;
    }
    double[] room = levels(quiet, SoundFeature.BAND_RMS.ordinal());
    boolean unsteady = Series.percentile(room, 90) - Series.percentile(room, 10) > UNSTEADY_DB;
    return unsteady || Series.median(room) > NOISY_DB ? Verdict.NOISY_ROOM : Verdict.TOO_QUIET;
  }

  /** How far the breaths stand above the room, in the best band below 4 kHz. It decides nothing. */
  public double marginDb() {
    double best = 0;
    for (int band = SoundFeature.BAND_100.ordinal();
        band <= SoundFeature.BAND_2600.ordinal();
        band++) {
      double margin =
          Series.percentile(levels(breathing, band), 85)
              - Series.percentile(levels(quiet(), band), 70);
      best = margin > best ? margin : best;
    }
    return Maths.rounded(best, 1);
  }

  /** What tells the sleeper's breath from a partner's in the night. Null without a clear hold. */
  public double @Nullable [] breathColour() {
    return holding.size() < 4 * SoundFrames.HZ ? null : rehearsal().breathColour(breaths(), hold());
  }

  private Rehearsal rehearsal() {
    SoundFrames.Builder all = new SoundFrames.Builder();
    for (List<short[]> phase : List.of(still, breathing, holding)) {
      phase.forEach(all::add);
    }
    return new Rehearsal(all.build());
  }

  private Run breaths() {
    return new Run(still.size(), still.size() + breathing.size());
  }

  private Run hold() {
    return new Run(breaths().to() + REACTION_FRAMES, breaths().to() + holding.size());
  }

  /** The hold, or the still phase for someone who could not hold their breath. */
  private List<short[]> quiet() {
    List<short[]> frames = holding.size() >= 4 * SoundFrames.HZ ? holding : still;
    return frames.subList(Math.min(frames.size(), REACTION_FRAMES), frames.size());
  }

  private static double[] levels(List<short[]> frames, int feature) {
    return Windows.mean(
        Series.of(frames, frame -> frame[feature] * SoundFeature.LEVEL_STEP_DB), SMOOTHING_FRAMES);
  }

  private static double flagged(List<short[]> frames, int flag) {
    return Series.mean(
        Series.of(frames, frame -> (frame[SoundFeature.FLAGS.ordinal()] & flag) == 0 ? 0 : 1));
  }
}
