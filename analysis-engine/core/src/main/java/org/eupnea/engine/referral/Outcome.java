package org.eupnea.engine.referral;

/** What should happen next. */
public enum Outcome {
  SPECIALIST,
  TREATMENT,
  LAB_STUDY,
  REPEAT_TEST,
  NEEDS_QUESTIONNAIRE,
  NO_REFERRAL,
  /** Only after nights on treatment, which diagnose nothing. */
  CONTINUE_TREATMENT;

  /** Whether the patient is sent on to someone. */
  public boolean refers() {
    return this == SPECIALIST || this == TREATMENT || this == LAB_STUDY;
  }
}
