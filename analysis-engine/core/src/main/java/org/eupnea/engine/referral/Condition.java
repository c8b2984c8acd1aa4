package org.eupnea.engine.referral;

/** What makes a home test unsuitable (Kapur 2017, doi:10.5664/jcsm.6506). */
public enum Condition {
  HEART_FAILURE("heart failure"),
  STROKE("a past stroke"),
  LUNG_DISEASE("serious lung disease"),
  NEUROMUSCULAR_DISEASE("neuromuscular disease"),
  OPIOIDS("long-term opioids");

  private final String text;

  Condition(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }
}
