package org.eupnea.engine.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class IndexAgreementTest {
  /** The expected figures are SciPy's. */
  @Test
  void givesTheFiguresOfBlandAndAltmanAndOfWilson() {
    IndexAgreement agreement =
        IndexAgreement.of(
            new double[] {2, 8, 14, 15, 22, 31, 47, 60},
            new double[] {4, 7, 18, 12, 25, 28, 41, 62});
    assertThat(agreement.positives()).isEqualTo(5);
    assertThat(agreement.bias().value()).isCloseTo(-0.2500, within(0.001));
    assertThat(agreement.bias().high()).isCloseTo(2.7058, within(0.01));
    assertThat(agreement.lowerLimit().value()).isCloseTo(-7.1796, within(0.01));
    assertThat(agreement.sensitivity().value()).isEqualTo(0.8);
    assertThat(agreement.sensitivity().low()).isCloseTo(0.3755, within(0.001));
    assertThat(agreement.specificity().high()).isCloseTo(0.9385, within(0.001));
  }

  @Test
  void oneNightGivesNoLimitsAndNoShareOfTheOtherKind() {
    IndexAgreement agreement = IndexAgreement.of(new double[] {20}, new double[] {22});
    assertThat(agreement.bias()).isNull();
    assertThat(agreement.specificity()).isNull();
    assertThat(agreement.sensitivity().low()).isLessThan(0.25);
  }
}
