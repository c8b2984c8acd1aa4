package org.eupnea.engine.referral;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A patient's answers. Age comes from the date of birth.
 *
 * @param sleepiness tired or sleepy on most days
 * @param epworth the Epworth total, where the clinic holds a licence and has taken it
 */
public record Questionnaire(
    boolean snoring,
    boolean sleepiness,
    boolean witnessedPauses,
    boolean hypertension,
    @Nullable Double heightCm,
    @Nullable Double weightKg,
    @Nullable Double neckCm,
    @Nullable Sex sex,
    List<Condition> conditions,
    boolean sharesRoom,
    @Nullable Integer epworth) {
  public Questionnaire {
    conditions = List.copyOf(conditions);
  }

  public @Nullable Double bodyMassIndex() {
    if (heightCm == null || weightKg == null || !(heightCm > 0)) {
      return null;
    }
    return weightKg * 10_000 / (heightCm * heightCm);
  }

  public boolean sleepy() {
    return sleepiness || (epworth != null && epworth > 10);
  }

  /** The scores, in which a missing answer gives no points. */
  public Risk risk(int ageYears) {
    return risk(ageYears, 0);
  }

  /** The scores if every missing answer were the worst one. */
  public Risk highestRisk(int ageYears) {
    return risk(ageYears, 100);
  }

  private Risk risk(int ageYears, double ifMissing) {
    Double measured = bodyMassIndex();
    double bmi = measured == null ? ifMissing : measured;
    boolean largeNeck = (neckCm == null ? ifMissing : neckCm) > 40;
    boolean male = sex == null ? ifMissing > 0 : sex != Sex.FEMALE;

    int symptoms = one(snoring) + one(sleepiness) + one(witnessedPauses) + one(hypertension);
    int build = one(bmi > 35) + one(largeNeck) + one(male);
    int stopBang = symptoms + build + one(ageYears > 50);
    int noSas =
        4 * one(largeNeck)
            + (bmi >= 30 ? 5 : bmi >= 25 ? 3 : 0)
            + 2 * one(snoring)
            + 4 * one(ageYears > 55)
            + 2 * one(male);
    return new Risk(stopBang, stopBang >= 5 || (symptoms >= 2 && build >= 1), noSas);
  }

  private static int one(boolean yes) {
    return yes ? 1 : 0;
  }
}
