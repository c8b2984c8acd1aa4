package org.eupnea.engine.simulation;

import java.util.ArrayList;
import java.util.List;

/**
 * What the phone hears.
 *
 * @param breathDb a typical inhalation's peak above the room's own noise
 * @param extras other sounds, which only {@link SimulatedNight#audio} renders
 */
public record Room(double breathDb, List<Extra> extras) {
  public static final Room CANNULA = new Room(24, List.of());
  public static final Room BEDSIDE = new Room(12, List.of());

  /** As real bedside recordings are: a breath adds some 2 dB to the room, nearly all of it hiss. */
  public static final Room ORDINARY = new Room(-5, List.of(Extra.SOFT_BREATHS));

  /** The sleeper cannot be heard at all. */
  public static final Room EMPTY = new Room(-99, List.of());

  /** A sound besides the sleeper's breathing, or something that is done to the sound. */
  public enum Extra {
    /** Half a minute of talk, every ten minutes. */
    SPEECH,
    /** A few coughs, every five minutes. */
    COUGHS,
    /** A fan that runs for ten minutes in every twenty. */
    FAN,
    CLOCK,
    /** Someone else, a little softer, who breathes steadily at another rate. */
    BED_PARTNER,
    /** A resonator in the cannula's tube, whose 300 Hz tone shifts with pressure. */
    RESONATOR,
    /** The breaths are a hiss above 2 kHz, which needs a sampling rate of 16 kHz. */
    SOFT_BREATHS,
    /** A fan that turns from side to side, about as slowly as a person breathes. */
    TURNING_FAN,
    /** A machine that puffs like a breath, in exact time. */
    PUMP,
    /** A sound machine's hissing waves, at a wandering pace. */
    WAVES,
    /** Talk for the first third of the night. */
    RADIO,
    NOISE_GATE,
    GAIN_CONTROL,
    NOISE_SUPPRESSION
  }

  public Room {
    extras = List.copyOf(extras);
  }

  public Room with(Extra extra) {
    List<Extra> more = new ArrayList<>(extras);
    more.add(extra);
    return new Room(breathDb, more);
  }
}
