package org.eupnea.engine.capture;

import java.util.List;

/**
 * Rows of named integers from one stream. The first column is always milliseconds on the run's own
 * clock.
 *
 * @param run an unbroken stretch of one device, which has one clock
 * @param values column after column. The reader refills the array for its next block.
 */
record Block(String stream, int run, List<String> names, int rows, int[] values) {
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

  /** The note of the patient's breath colour: a row for each band, in thousandths. */
  static final String BREATH = "breath";

  /** The named column's number, or -1. */
  int column(String name) {
    return names.indexOf(name);
  }

  int value(int column, int row) {
    return values[column * rows + row];
  }

  int ms(int row) {
    return values[row];
  }
}
