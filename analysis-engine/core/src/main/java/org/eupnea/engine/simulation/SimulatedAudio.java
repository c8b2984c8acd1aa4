package org.eupnea.engine.simulation;

/** A simulated night's sound as a stream of 16-bit samples, in constant memory. */
public final class SimulatedAudio {
  private final Acoustics acoustics;
  private final Plan plan;
  private final Voices voices;
  private final Dice dice;
  private final OtherSounds others;
  private final Processing processing;
  private final double[] mixed;
  private final short[] second;
  private int nextSecond;
  private int position;

  SimulatedAudio(Plan plan, Body body, int hz) {
    if (hz < 2000 || hz > 192_000) {
      throw new IllegalArgumentException("Sound is simulated at 2000 to 192000 Hz");
    }
    this.plan = plan;
    acoustics = new Acoustics(plan, body);
    voices =
        new Voices(
            plan.scenario.seed(),
            hz,
            plan.scenario.room().extras().contains(Room.Extra.SOFT_BREATHS));
    dice = new Dice(plan.scenario.seed(), 3);
    mixed = new double[hz];
    second = new short[hz];
    others = new OtherSounds(plan, acoustics, voices, dice, mixed);
    processing = new Processing(plan.scenario.room().extras(), hz);
    position = hz;
  }

  /** Fills the block and returns its length, which is less only at the end, and then -1. */
  public int read(short[] block) {
    int filled = 0;
    while (filled < block.length && (position < second.length || nextSecond < plan.seconds)) {
      if (position == second.length) {
        render(nextSecond++);
        position = 0;
      }
      int count = Math.min(block.length - filled, second.length - position);
      System.arraycopy(second, position, block, filled, count);
      position += count;
      filled += count;
    }
    return filled == 0 && block.length > 0 ? -1 : filled;
  }

  private void render(int at) {
    int loop = voices.anywhere(dice);
    for (int step = 0; step < Body.HZ; step++) {
      int index = at * Body.HZ + step;
      int from = step * mixed.length / Body.HZ;
      int to = (step + 1) * mixed.length / Body.HZ;
      double breath = acoustics.breath(index);
      double snoring = acoustics.snoring(index);
      for (int i = from; i < to; i++) {
        mixed[i] = voices.mix(loop + i, breath, snoring);
      }
      for (Room.Extra extra : plan.scenario.room().extras()) {
        others.add(extra, index, from, to);
      }
    }
    processing.apply(mixed);
    boolean lost = plan.isLost(at);
    for (int i = 0; i < mixed.length; i++) {
      second[i] = lost ? 0 : Voices.quantised(mixed[i]);
    }
  }
}
