package org.eupnea.engine.trend;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.result.WireNames;

/**
 * Watches for a lasting rise over the patient's own baseline, with a one-sided cumulative sum (Page
 * 1954). It has been checked on simulated patients only.
 */
public final class EarlyWarning {
  /** A night adds to the sum only what lies above this many standard deviations. */
  private static final double ALLOWANCE = 0.7;

  private static final double THRESHOLD = 5.5;
  private static final int RECENT_DAYS = 7;
  private static final int LEAST_RECENT_NIGHTS = 3;

  private final Course course;
  private final int today;
  private final List<Baseline> baselines = new ArrayList<>();

  public EarlyWarning(Course course, int today) {
    this.course = course;
    this.today = today;
    for (Feature feature : Feature.values()) {
      Baseline baseline = Baseline.of(course, feature, today);
      if (baseline != null) {
        baselines.add(baseline);
      }
    }
  }

  /** Whether there is a baseline, and enough of the last week to hold against it. */
  public boolean ready() {
    return !baselines.isEmpty() && recent(baselines.get(0).feature()).length >= LEAST_RECENT_NIGHTS;
  }

  /** A missing night neither adds to the sum nor takes from it. */
  public boolean changed() {
    double sum = 0;
    for (int day = today - Baseline.GUARD_DAYS + 1; day <= today; day++) {
      for (NightFeatures night : course.between(day, day).nights()) {
        sum = Math.max(0, sum + excess(night));
      }
    }
    return ready() && sum >= THRESHOLD;
  }

  /** The last week's median of each feature beside its baseline. A share is given in percent. */
  public List<Evidence> evidence() {
    List<Evidence> evidence = new ArrayList<>();
    for (Baseline baseline : baselines) {
      double[] values = recent(baseline.feature());
      double unit = baseline.feature() == Feature.PERIODIC_BREATHING ? 100 : 1;
      if (values.length > 0) {
        evidence.add(
            Evidence.of(
                WireNames.of(baseline.feature()),
                unit * Course.median(values),
                unit * baseline.at(0)));
      }
    }
    return evidence;
  }

  /** The last week's mean deviation of each feature; zero for one with no baseline. */
  double[] deviations() {
    double[] means = new double[Feature.values().length];
    for (Baseline baseline : baselines) {
      double[] values = recent(baseline.feature());
      for (double value : values) {
        means[baseline.feature().ordinal()] += baseline.deviations(value) / values.length;
      }
    }
    return means;
  }

  private double[] recent(Feature feature) {
    return course.between(today - RECENT_DAYS + 1, today).values(feature);
  }

  private double excess(NightFeatures night) {
    double sum = 0;
    double squares = 0;
    for (Baseline baseline : baselines) {
      Double value = baseline.feature().of(night);
      if (value != null) {
        double weight = baseline.feature().weight;
        sum += weight * baseline.deviations(value);
        squares += weight * weight;
      }
    }
    return squares == 0 ? 0 : sum / Math.sqrt(squares) - ALLOWANCE;
  }
}
