package org.eupnea.engine.result;

/** The state of a 30 s epoch. */
public enum Stage {
  /** Nobody is in range of a contactless sensor. */
  ABSENT,
  UNKNOWN,
  WAKE,
  /** Asleep, in an unknown stage. */
  SLEEP,
  LIGHT,
  DEEP,
  REM;

  public static final int EPOCH_SECONDS = 30;

  public boolean isSleep() {
    return this == SLEEP || this == LIGHT || this == DEEP || this == REM;
  }

  public String wireName() {
    return WireNames.of(this);
  }
}
