package org.eupnea.engine.simulation;

/**
 * What kind of night to simulate. Start from {@link #of}.
 *
 * @param eventsPerHour apneas and hypopneas an hour of sleep, outside Cheyne-Stokes breathing
 * @param centralShare of those events, from 0 to 1
 * @param cheyneStokesShare of the sleep, which then has one central apnea a cycle
 * @param wakeShare of the night
 * @param snoringShare of the sleep
 * @param positional whether nearly all events come while supine
 * @param dropouts how many times the breathing sensors lose their signal
 */
public record Scenario(
    int seed,
    double hours,
    double eventsPerHour,
    double centralShare,
    double cheyneStokesShare,
    double wakeShare,
    double breathsPerMinute,
    double snoringShare,
    boolean positional,
    int dropouts,
    Room room) {
  public Scenario {
    require(hours > 0 && hours <= 100, "A night lasts more than 0 and at most 100 hours");
    require(eventsPerHour >= 0 && eventsPerHour <= 90, "A night has 0 to 90 events an hour");
    require(
        breathsPerMinute >= 6 && breathsPerMinute <= 40, "The rate is 6 to 40 breaths a minute");
    require(dropouts >= 0 && dropouts <= 100, "A night has 0 to 100 dropouts");
    for (double share : new double[] {centralShare, cheyneStokesShare, wakeShare, snoringShare}) {
      require(share >= 0 && share <= 1, "A share lies between 0 and 1");
    }
  }

  /** Eight hours of moderate obstructive apnea, with some snoring and one dropout. */
  public static Scenario of(int seed) {
    return new Scenario(seed, 8, 20, 0.05, 0, 0.08, 14, 0.25, false, 1, Room.BEDSIDE);
  }

  public Scenario withHours(double value) {
    return new Scenario(
        seed,
        value,
        eventsPerHour,
        centralShare,
        cheyneStokesShare,
        wakeShare,
        breathsPerMinute,
        snoringShare,
        positional,
        dropouts,
        room);
  }

  public Scenario withEventsPerHour(double value) {
    return new Scenario(
        seed,
        hours,
        value,
        centralShare,
        cheyneStokesShare,
        wakeShare,
        breathsPerMinute,
        snoringShare,
        positional,
        dropouts,
        room);
  }

  public Scenario withCentralShare(double value) {
    return new Scenario(
        seed,
        hours,
        eventsPerHour,
        value,
        cheyneStokesShare,
        wakeShare,
        breathsPerMinute,
        snoringShare,
        positional,
        dropouts,
        room);
  }

  public Scenario withCheyneStokesShare(double value) {
    return new Scenario(
        seed,
        hours,
        eventsPerHour,
        centralShare,
        value,
        wakeShare,
        breathsPerMinute,
        snoringShare,
        positional,
        dropouts,
        room);
  }

  public Scenario withWakeShare(double value) {
    return new Scenario(
        seed,
        hours,
        eventsPerHour,
        centralShare,
        cheyneStokesShare,
        value,
        breathsPerMinute,
        snoringShare,
        positional,
        dropouts,
        room);
  }

  public Scenario withBreathsPerMinute(double value) {
    return new Scenario(
        seed,
        hours,
        eventsPerHour,
        centralShare,
        cheyneStokesShare,
        wakeShare,
        value,
        snoringShare,
        positional,
        dropouts,
        room);
  }

  public Scenario withSnoringShare(double value) {
    return new Scenario(
        seed,
        hours,
        eventsPerHour,
        centralShare,
        cheyneStokesShare,
        wakeShare,
        breathsPerMinute,
        value,
        positional,
        dropouts,
        room);
  }

  public Scenario withPositional(boolean value) {
    return new Scenario(
        seed,
        hours,
        eventsPerHour,
        centralShare,
        cheyneStokesShare,
        wakeShare,
        breathsPerMinute,
        snoringShare,
        value,
        dropouts,
        room);
  }

  public Scenario withDropouts(int value) {
    return new Scenario(
        seed,
        hours,
        eventsPerHour,
        centralShare,
        cheyneStokesShare,
        wakeShare,
        breathsPerMinute,
        snoringShare,
        positional,
        value,
        room);
  }

  public Scenario withRoom(Room value) {
    return new Scenario(
        seed,
        hours,
        eventsPerHour,
        centralShare,
        cheyneStokesShare,
        wakeShare,
        breathsPerMinute,
        snoringShare,
        positional,
        dropouts,
        value);
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }
}
