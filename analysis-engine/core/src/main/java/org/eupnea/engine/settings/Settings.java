package org.eupnea.engine.settings;

/**
 * The choices that an analysis depends on. Start from {@link #DEFAULT}.
 *
 * @param loudnessBandPass whether the fixed-threshold scorer first keeps 10-60 cycles a minute
 */
public record Settings(
    Scorer scorer,
    HypopneaRule hypopneaRule,
    Loudness loudness,
    boolean loudnessBandPass,
    SleepRule sleepRule,
    Model model) {
  public static final Settings DEFAULT =
      new Settings(
          Scorer.DEFAULT,
          HypopneaRule.DESATURATION_3,
          Loudness.ADAPTIVE,
          false,
          SleepRule.DEFAULT,
          Model.BUILT_IN);

  public Settings withScorer(Scorer value) {
    return new Settings(value, hypopneaRule, loudness, loudnessBandPass, sleepRule, model);
  }

  public Settings withHypopneaRule(HypopneaRule value) {
    return new Settings(scorer, value, loudness, loudnessBandPass, sleepRule, model);
  }

  public Settings withLoudness(Loudness value) {
    return new Settings(scorer, hypopneaRule, value, loudnessBandPass, sleepRule, model);
  }

  public Settings withLoudnessBandPass(boolean value) {
    return new Settings(scorer, hypopneaRule, loudness, value, sleepRule, model);
  }

  public Settings withSleepRule(SleepRule value) {
    return new Settings(scorer, hypopneaRule, loudness, loudnessBandPass, value, model);
  }

  public Settings withModel(Model value) {
    return new Settings(scorer, hypopneaRule, loudness, loudnessBandPass, sleepRule, value);
  }
}
