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

  /** The sleeper cannot be heard at all. */
  public static final Room EMPTY = new Room(-99, List.of());

  /** A sound besides the sleeper's breathing. */
  public enum Extra {
    /** Half a minute of talk, every ten minutes. */
    SPEECH,
    /** A few coughs, every five minutes. */
    COUGHS,
    /** A fan that runs for ten minutes in every twenty. */
    FAN,
    CLOCK,
    /** Someone else, who breathes steadily at another rate. */
    BED_PARTNER,
    /** A resonator in the cannula's tube, whose 300 Hz tone shifts with pressure. */
    RESONATOR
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
