package org.eupnea.engine.trend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A patient's nights, with at most one for each day. Days may be missing. */
public record Course(List<NightFeatures> nights) {
  public Course {
    nights = List.copyOf(nights);
  }

  /** The nights from one day to another, both included. */
  Course between(int firstDay, int lastDay) {
    List<NightFeatures> found = new ArrayList<>();
    for (NightFeatures night : nights) {
      if (night.day() >= firstDay && night.day() <= lastDay) {
        found.add(night);
      }
    }
    return new Course(found);
  }

  /** From low to high. */
  double[] values(Feature feature) {
    double[] values = new double[nights.size()];
    int count = 0;
    for (NightFeatures night : nights) {
      Double value = feature.of(night);
      if (value != null) {
        values[count++] = value;
      }
    }
    values = Arrays.copyOf(values, count);
    Arrays.sort(values);
    return values;
  }

  static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
