package org.eupnea.engine.trend;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eupnea.engine.dsp.Maths;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model, and how it did on patients who were left out of the fit.
 *
 * @param admissions those with monitored nights in the horizon before them
 * @param auc the chance that a night before an admission scores above one that is not
 * @param sensitivity the share of admissions with a warning in the horizon before them
 * @param specificity the share of the other nights with no warning
 */
public record RiskFit(
    RiskModel model,
    int horizonDays,
    int patients,
    int admissions,
    double auc,
    double sensitivity,
    double specificity) {
  public static final int LEAST_ADMITTED_PATIENTS = 5;

  private static final int FOLDS = 5;
  private static final int STEPS = 300;
  private static final double RIDGE = 0.01;
  private static final int NO_ADMISSION = Integer.MIN_VALUE;

  /** A patient's nights, and the days on which they were admitted. */
  public record Outcomes(Course course, List<Integer> admissionDays) {}

  private record Sample(int patient, double[] deviations, int admissionDay) {
    boolean beforeAdmission() {
      return admissionDay != NO_ADMISSION;
    }
  }

  /** Null if too few patients have been admitted after nights that can be judged. */
  public static @Nullable RiskFit of(List<Outcomes> patients, int horizonDays, int today) {
    List<List<Sample>> admitted = new ArrayList<>();
    List<List<Sample>> others = new ArrayList<>();
    for (int patient = 0; patient < patients.size(); patient++) {
      List<Sample> samples = samples(patient, patients.get(patient), horizonDays, today);
      if (!samples.isEmpty()) {
        (admissions(samples) > 0 ? admitted : others).add(samples);
      }
    }
    if (admitted.size() < LEAST_ADMITTED_PATIENTS) {
      return null;
    }
    // Admitted patients come first, so that dealing them out gives every fold some.
    admitted.addAll(others);
    return crossValidate(admitted, horizonDays);
  }

  /** Leaves out nights whose outcome is not yet known, and those in or just after a stay. */
  private static List<Sample> samples(int patient, Outcomes outcomes, int horizonDays, int today) {
    List<Sample> samples = new ArrayList<>();
    for (NightFeatures night : outcomes.course().nights()) {
      int next = NO_ADMISSION;
      boolean recovering = false;
      for (int day : outcomes.admissionDays()) {
        if (day > night.day()
            && day <= night.day() + horizonDays
            && (next == NO_ADMISSION || day < next)) {
          next = day;
        }
        recovering |= day <= night.day() && night.day() < day + Baseline.GUARD_DAYS;
      }
      EarlyWarning watch = new EarlyWarning(outcomes.course(), night.day());
      if (watch.ready()
          && !recovering
          && (next != NO_ADMISSION || night.day() + horizonDays <= today)) {
        samples.add(new Sample(patient, watch.deviations(), next));
      }
    }
    return samples;
  }

  private static @Nullable RiskFit crossValidate(List<List<Sample>> patients, int horizonDays) {
    List<Sample> all = new ArrayList<>();
    List<Sample> warned = new ArrayList<>();
    List<Double> before = new ArrayList<>();
    List<Double> quiet = new ArrayList<>();
    for (int fold = 0; fold < FOLDS; fold++) {
      List<Sample> training = new ArrayList<>();
      List<Sample> leftOut = new ArrayList<>();
      for (int i = 0; i < patients.size(); i++) {
        (i % FOLDS == fold ? leftOut : training).addAll(patients.get(i));
      }
      RiskModel model = fit(training);
      for (Sample sample : leftOut) {
        double margin = model.score(sample.deviations) - model.threshold();
        (sample.beforeAdmission() ? before : quiet).add(margin);
        if (margin > 0) {
          warned.add(sample);
        }
      }
      all.addAll(leftOut);
    }
    if (quiet.isEmpty()) {
      return null;
    }
    return new RiskFit(
        fit(all),
        horizonDays,
        patients.size(),
        admissions(all),
        Maths.rounded(above(before, quiet), 3),
        Maths.rounded(Maths.ratio(admissions(warned), admissions(all)), 3),
        Maths.rounded(above(List.of(0.0), quiet), 3));
  }

  /** Gradient descent with both outcomes weighted alike, since admissions are rare. */
  private static RiskModel fit(List<Sample> samples) {
    int positives = 0;
    for (Sample sample : samples) {
      positives += sample.beforeAdmission() ? 1 : 0;
    }
    int features = Feature.values().length;
    double[] weights = new double[features + 1];
    for (int step = 0; step < STEPS; step++) {
      double[] slope = new double[features + 1];
      for (Sample sample : samples) {
        double score = weights[features];
        for (int i = 0; i < features; i++) {
          score += weights[i] * sample.deviations[i];
        }
        double error =
            sample.beforeAdmission()
                ? (Maths.logistic(score) - 1) / positives
                : Maths.logistic(score) / (samples.size() - positives);
        for (int i = 0; i <= features; i++) {
          slope[i] += error * (i < features ? sample.deviations[i] : 1);
        }
      }
      for (int i = 0; i <= features; i++) {
        weights[i] -= 0.2 * (slope[i] + RIDGE * weights[i]);
      }
    }
    List<Double> rounded = new ArrayList<>();
    for (int i = 0; i < features; i++) {
      rounded.add(Maths.rounded(weights[i], 4));
    }
    return withThreshold(new RiskModel(rounded, 0), samples);
  }

  private static RiskModel withThreshold(RiskModel model, List<Sample> samples) {
    List<Double> quiet = new ArrayList<>();
    for (Sample sample : samples) {
      if (!sample.beforeAdmission()) {
        quiet.add(model.score(sample.deviations));
      }
    }
    Collections.sort(quiet);
    return quiet.isEmpty()
        ? model
        : new RiskModel(model.weights(), quiet.get(quiet.size() * 9 / 10));
  }

  /** The chance that one of the first lies above one of the second. A tie counts half. */
  private static double above(List<Double> first, List<Double> second) {
    double wins = 0;
    for (double one : first) {
      for (double other : second) {
        wins += one > other ? 1 : one == other ? 0.5 : 0;
      }
    }
    return wins / first.size() / second.size();
  }

  /** Samples come by patient and by day, so those of one admission lie together. */
  private static int admissions(List<Sample> samples) {
    int count = 0;
    Sample last = null;
    for (Sample sample : samples) {
      if (sample.beforeAdmission()) {
        count +=
            last != null
                    && last.patient == sample.patient
                    && last.admissionDay == sample.admissionDay
                ? 0
                : 1;
        last = sample;
      }
    }
    return count;
  }
}
