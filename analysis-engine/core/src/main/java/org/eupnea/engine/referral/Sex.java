package org.eupnea.engine.referral;

/** As the risk scores ask for it. They count {@link #OTHER} with the higher risk, which is male. */
public enum Sex {
  FEMALE,
  MALE,
  OTHER
}
