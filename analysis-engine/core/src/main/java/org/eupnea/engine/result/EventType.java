package org.eupnea.engine.result;

/** What an event is. */
public enum EventType {
  OBSTRUCTIVE_APNEA,
  CENTRAL_APNEA,
  MIXED_APNEA,
  /** An apnea whose type the sensors could not show. */
  APNEA,
  HYPOPNEA,
  /** A fall too shallow for a hypopnea, under the breath-to-breath scorer. */
  UNSPECIFIED,
  RERA,
  FLOW_LIMITATION,
  SNORE,
  DESATURATION,
  CHEYNE_STOKES,
  ARTIFACT,
  /** One apnea-like swing of the heart rate. It is never counted as an apnea or a hypopnea. */
  HEART_CYCLE;

  public boolean isApnea() {
    return this == OBSTRUCTIVE_APNEA
        || this == CENTRAL_APNEA
        || this == MIXED_APNEA
        || this == APNEA;
  }

  /** Whether the index counts it. */
  public boolean isApneaOrHypopnea() {
    return isApnea() || this == HYPOPNEA;
  }

  public String wireName() {
    return WireNames.of(this);
  }
}
