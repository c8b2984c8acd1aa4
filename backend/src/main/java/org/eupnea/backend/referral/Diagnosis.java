package org.eupnea.backend.referral;

import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Severity;

/** What a physician concludes, which may differ from the band of the index. */
public enum Diagnosis {
  NONE("No sleep apnea shown"),
  MILD("Mild sleep apnea"),
  MODERATE("Moderate sleep apnea"),
  SEVERE("Severe sleep apnea"),
  CENTRAL("Central sleep apnea"),
  INCONCLUSIVE("Inconclusive test");

  private final String text;

  Diagnosis(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  public boolean agreesWith(Index index) {
    return name().equals(Severity.of(index.perHour()).name());
  }
}
