package org.eupnea.engine.settings;

/** What must follow a fall in breathing for it to count as a hypopnea. */
public enum HypopneaRule {
  DESATURATION_3("3%", 3),
  DESATURATION_4("4%", 4),
  /** The fall alone. It also serves any stretch without SpO2 under the other two rules. */
  FLOW_ONLY("flow-only", 0);

  private final String wireName;
  private final int dropPercent;

  HypopneaRule(String wireName, int dropPercent) {
    this.wireName = wireName;
    this.dropPercent = dropPercent;
  }

  public String wireName() {
    return wireName;
  }

  /** The fall in SpO2 that the rule asks for. */
  public int dropPercent() {
    return dropPercent;
  }
}
