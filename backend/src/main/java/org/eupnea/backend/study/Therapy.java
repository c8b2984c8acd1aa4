package org.eupnea.backend.study;

/** The treatment that a patient used during a night. */
public enum Therapy {
  NONE("no treatment"),
  CPAP("CPAP"),
  MOUTHPIECE("a mouthpiece");

  private final String text;

  Therapy(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }
}
