package org.eupnea.engine.capture;

import java.util.function.Consumer;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Ranks;
import org.eupnea.engine.recording.SoundFeature;
import org.eupnea.engine.recording.SoundFrames;

/**
 * Spots pauses and snores as the frames stream by, so that the phone can keep their sound. It only
 * nominates: a clip is played or sent if the whole night's analysis finds an event in it.
 */
public final class ClipTrigger {
  /**
   * The last {@code seconds} of sound are worth keeping.
   *
   * @param score a pause's length in seconds, or a snore's level in dB over the room
   */
  public record Candidate(boolean isPause, int seconds, double score) {}

  public static final int MAX_SECONDS = 60;

  private static final int HISTORY_SECONDS = 120;
  private static final int MIN_PAUSE_SECONDS = 10;
  private static final int LEAD_SECONDS = 8;
  private static final int TAIL_SECONDS = 6;
  private static final int SNORE_SECONDS = 20;
  private static final int SNORE_SPACING_SECONDS = 300;

  private final Consumer<Candidate> sink;
  private final double[] powers = new double[HISTORY_SECONDS];
  private final Ranks ranks = new Ranks(HISTORY_SECONDS);
  private int frames;
  private int seconds;
  private double power;
  private boolean dead;
  private double snorePower;
  private int snoreFrames;
  private int lastSnoreSecond = -SNORE_SPACING_SECONDS;
  private double lastSnoreDb;
  private int quietSeconds;
  private int pauseSeconds;
  private int pauseDueSecond = -1;
  private double floor;
  private double quietBelow;

  public ClipTrigger(Consumer<Candidate> sink) {
    this.sink = sink;
  }

  public void accept(short[] frame) {
    double breath =
        power(frame, SoundFeature.BAND_200)
            + power(frame, SoundFeature.BAND_400)
            + power(frame, SoundFeature.BAND_700)
            + power(frame, SoundFeature.BAND_1100);
    power += breath / SoundFrames.HZ;
    dead |= (frame[SoundFeature.FLAGS.ordinal()] & SoundFeature.DEAD) != 0;
    if (frame[SoundFeature.HARMONICITY.ordinal()] >= 40 && breath > 10 * floor) {
      snorePower += breath;
      snoreFrames++;
    }
    if (++frames % SoundFrames.HZ == 0) {
      endSecond();
    }
  }

  private void endSecond() {
    powers[seconds++ % HISTORY_SECONDS] = power;
    if (quietSeconds < 4) {
      learnLevels();
    }
    followPause(!dead && power < quietBelow);
    if (seconds % SNORE_SECONDS == 0) {
      nominateSnore();
    }
    power = 0;
    dead = false;
  }

  /** Quiet means under a fifth of the way, in amplitude, from the room's level to a breath's. */
  private void learnLevels() {
    ranks.of(Math.min(seconds, HISTORY_SECONDS), i -> powers[i]);
    floor = ranks.percentile(10);
    double breath = ranks.percentile(75);
    quietBelow = breath < 1.5 * floor ? 0 : Math.max(1.25 * floor, floor + (breath - floor) / 25);
  }

  private void followPause(boolean quiet) {
    if (quiet) {
      quietSeconds = quietSeconds < HISTORY_SECONDS ? quietSeconds + 1 : 0;
    } else {
      if (quietSeconds >= MIN_PAUSE_SECONDS && !dead) {
        pauseSeconds = quietSeconds;
        pauseDueSecond = seconds + TAIL_SECONDS;
      }
      quietSeconds = 0;
    }
    if (seconds == pauseDueSecond) {
      int length = Math.min(MAX_SECONDS, LEAD_SECONDS + pauseSeconds + TAIL_SECONDS);
      sink.accept(new Candidate(true, length, pauseSeconds));
    }
  }

  private void nominateSnore() {
    if (snoreFrames >= SoundFrames.HZ && floor > 0) {
      double db = Maths.decibels(snorePower / snoreFrames / floor);
      if (seconds - lastSnoreSecond >= SNORE_SPACING_SECONDS || db > lastSnoreDb + 6) {
        lastSnoreSecond = seconds;
        lastSnoreDb = db;
        sink.accept(new Candidate(false, SNORE_SECONDS, db));
      }
    }
    snorePower = 0;
    snoreFrames = 0;
  }

  private static double power(short[] frame, SoundFeature feature) {
    return SoundFeature.power(frame[feature.ordinal()]);
  }
}
