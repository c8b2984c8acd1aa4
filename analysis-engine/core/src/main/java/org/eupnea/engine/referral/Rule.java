package org.eupnea.engine.referral;

/**
 * The rows of the referral policy, which docs/referral.md lists in the order in which they are
 * tried.
 */
public enum Rule {
  UNDER_AGE,
  CENTRAL_OR_HYPOXIC,
  COMORBIDITY,
  NO_VALID_NIGHT,
  TREATMENT_INDEX,
  LAB_INDEX,
  HIGH_RISK,
  SHORT_NIGHT,
  NO_QUESTIONNAIRE,
  LOW_RESULT,
  DOUBTED_NIGHT,
  SHARED_ROOM,
  /** In place of all the others, when every night was slept on treatment. */
  ON_TREATMENT,
  /** In place of a rule that would clear or treat, when a night may be another patient's. */
  DOUBTED_IDENTITY,
  /** A low index from an oximeter or the heart alone. */
  NO_BREATHING_SIGNAL
}
