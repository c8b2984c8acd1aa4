package org.eupnea.engine.result;

/** How the trunk lies. */
public enum Position {
  SUPINE,
  LEFT,
  RIGHT,
  PRONE,
  UPRIGHT;

  public String wireName() {
    return WireNames.of(this);
  }
}
