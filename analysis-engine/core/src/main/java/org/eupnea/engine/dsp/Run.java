package org.eupnea.engine.dsp;

/** The indices from {@code from} up to, and not including, {@code to}. */
public record Run(int from, int to) {
  public int length() {
    return to - from;
  }

  public int middle() {
    return (from + to) / 2;
  }
}
