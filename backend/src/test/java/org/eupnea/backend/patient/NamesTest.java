package org.eupnea.backend.patient;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
  private static Patient named(String name) {
    Patient patient = new Patient();
    patient.givenName = name.split("/", -1)[0];
    patient.familyName = name.split("/", -1)[1];
    return patient;
  }

  @ParameterizedTest
  @CsvSource({
    "Ann/Lee, Ann/Married, true",
    "Jon/Smith, John/Smith, true",
    "Zoe/Muller, Zoë Anne/Müller, true",
    "Wei/Zhang, Zhang/Wei, true",
    "A/Lee, Ann/Lee, true",
    "Ann/Lee, Some/Body, false",
    "Ann/Lee, Bob/Lee, false",
    "Ann J/Lee, Bob J/Ray, false",
    "Tim/Lee, Tom/Ray, false"
  })
  void aCorrectionIsToldFromAnotherPerson(String known, String read, boolean same) {
    assertThat(Names.mayBeOnePerson(named(known), named(read))).isEqualTo(same);
  }
}
