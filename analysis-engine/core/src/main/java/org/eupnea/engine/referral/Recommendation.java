package org.eupnea.engine.referral;

import java.util.List;

/**
 * What the policy advises. A physician decides.
 *
 * @param rule the one that fired
 * @param reasons why it fired, as sentences with the patient's figures
 */
public record Recommendation(Outcome outcome, boolean urgent, Rule rule, List<String> reasons) {
  public Recommendation {
    reasons = List.copyOf(reasons);
  }
}
