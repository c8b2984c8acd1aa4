package org.eupnea.engine.referral;

import org.jspecify.annotations.Nullable;

/**
 * A clinic's thresholds. Each is met from its value on.
 *
 * @param centralPerHour central apneas that, when over half of all events, call for a specialist
 * @param hypoxicPercent the share of the night with SpO2 below 90 % that does
 * @param validHours the time that a low result needs to stand
 * @param repeats how many failed nights are repeated at home before a lab study
 */
public record Policy(
    double treatmentPerHour,
    double labPerHour,
    double labRdiPerHour,
    double urgentPerHour,
    double centralPerHour,
    double hypoxicPercent,
    int noSas,
    double validHours,
    int repeats) {
  public static final Policy DEFAULT = new Policy(30, 10, 15, 30, 5, 30, 8, 4, 1);

  public Recommendation recommend(
      Findings findings, int ageYears, @Nullable Questionnaire answers) {
    return new Triage(this, findings, ageYears, answers).firstMatch();
  }
}
