package org.eupnea.engine.result;

/** The bands of the index. */
public enum Severity {
  NONE,
  MILD,
  MODERATE,
  SEVERE;

  public static Severity of(double perHour) {
    return perHour < 5 ? NONE : perHour < 15 ? MILD : perHour < 30 ? MODERATE : SEVERE;
  }

  public String wireName() {
    return WireNames.of(this);
  }
}
