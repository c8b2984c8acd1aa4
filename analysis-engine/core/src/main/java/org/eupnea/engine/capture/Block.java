package org.eupnea.engine.capture;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows of named integers from one stream. The first column is always milliseconds on the run's own
 * clock.
 *
 * @param run an unbroken stretch of one device, which has one clock
 */
record Block(String stream, int run, List<String> names, int[][] columns) {
  static final String MS = "ms";

  static final String SOUND = "sound";
  static final String ACCELERATION = "accel";
  static final String OXIMETER = "oximeter";
  static final String HEART = "heart";
  static final String BEATS = "beats";

  /** Pairs of a run's time and the night's time at which it had arrived. */
  static final String CLOCK = "clock";

  /** Followed by a note's code. A note is timed on the night's clock. */
  static final String NOTE = "note.";

  int[] ms() {
    return columns[0];
  }

  int @Nullable [] column(String name) {
    int index = names.indexOf(name);
    return index < 0 ? null : columns[index];
  }
}
