package org.eupnea.engine.simulation;

import org.eupnea.engine.dsp.Maths;

/** A simulated night's sound as a stream of 16-bit samples, in constant memory. */
public final class SimulatedAudio {
  private final Acoustics acoustics;
  private final Plan plan;
  private final Voices voices;
  private final Dice dice;
  private final double[] mixed;
  private final short[] second;
  private int nextSecond;
  private int position;
  private double resonatorTurns;

  SimulatedAudio(Plan plan, Body body, int hz) {
    if (hz < 2000 || hz > 192_000) {
      throw new IllegalArgumentException("Sound is simulated at 2000 to 192000 Hz");
    }
    this.plan = plan;
    acoustics = new Acoustics(plan, body);
    voices = new Voices(plan.scenario.seed(), hz);
    dice = new Dice(plan.scenario.seed(), 3);
    mixed = new double[hz];
    second = new short[hz];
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
        add(extra, index, from, to);
      }
    }
    boolean lost = plan.isLost(at);
    for (int i = 0; i < mixed.length; i++) {
      second[i] = lost ? 0 : Voices.quantised(mixed[i]);
    }
  }

  private void add(Room.Extra extra, int index, int from, int to) {
    double at = index / (double) Body.HZ;
    switch (extra) {
      case SPEECH -> {
        double syllable = Maths.sin(23 * at) * Maths.sin(1.7 * at + Maths.sin(at));
        add(voices.vowel, at % 600 >= 570 ? 25 * Math.abs(syllable) : 0, from, to);
      }
      case COUGHS ->
          add(
              voices.exhale,
              at % 300 > 297 && at % 1 < 0.3 ? 60 * (1 - 3 * (at % 1)) : 0,
              from,
              to);
      case FAN -> add(voices.room, at % 1200 >= 600 ? 1.5 : 0, from, to);
      case CLOCK -> add(voices.inhale, index % Body.HZ == 0 ? 8 : 0, from, from + (to - from) / 5);
      case BED_PARTNER -> {
        double phase = Maths.sin(2 * Maths.PI * at * plan.scenario.breathsPerMinute() * 1.37 / 60);
        add(voices.inhale, 3 * Math.max(0, phase), from, to);
      }
      case RESONATOR -> {
        double pressure = acoustics.pressure(index);
        for (int i = from; i < to; i++) {
          resonatorTurns = (resonatorTurns + (300 + 15 * pressure) / voices.hz) % 1;
          mixed[i] += (2 + 30 * Math.abs(pressure)) * Maths.sin(2 * Maths.PI * resonatorTurns);
        }
      }
    }
  }

  private void add(double[] voice, double level, int from, int to) {
    int loop = voices.anywhere(dice);
    for (int i = from; level > 0 && i < to; i++) {
      mixed[i] += level * voice[loop + i];
    }
  }
}
