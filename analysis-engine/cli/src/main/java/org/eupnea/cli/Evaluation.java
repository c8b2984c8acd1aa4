package org.eupnea.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Severity;
import org.eupnea.engine.result.Stage;
import org.eupnea.engine.validation.IndexAgreement;
import org.eupnea.engine.validation.Interval;
import org.jspecify.annotations.Nullable;

/** The agreement over all nights. */
record Evaluation(List<Comparison> nights) {
  /** The nights with a reference index. */
  List<Comparison> scored() {
    return nights.stream().filter(Comparison::hasIndex).toList();
  }

  /** Those of them to which the engine gave an index. */
  List<Comparison> indexed() {
    return scored().stream().filter(night -> night.result().valid()).toList();
  }

  double bias() {
    return Series.mean(differences());
  }

  /** Half the width of the 95 % limits of agreement, or NaN with under two nights. */
  double limit() {
    Interval upper = agreement().upperLimit();
    return upper == null ? Double.NaN : upper.value() - bias();
  }

  private IndexAgreement agreement() {
    return IndexAgreement.of(
        Series.of(indexed(), Comparison::expectedPerHour),
        Series.of(indexed(), Comparison::foundPerHour));
  }

  private double[] differences() {
    return Series.of(indexed(), night -> night.foundPerHour() - night.expectedPerHour());
  }

  int nightsIn(Severity expected, Severity found) {
    return (int)
        indexed().stream()
            .filter(
                night ->
                    Severity.of(night.expectedPerHour()) == expected
                        && Severity.of(night.foundPerHour()) == found)
            .count();
  }

  /** Each figure as text, under its name. */
  Map<String, String> figures() {
    Map<String, String> figures = new LinkedHashMap<>();
    figures.put("Nights", String.valueOf(nights.size()));
    if (!scored().isEmpty()) {
      addEvents(figures);
    }
    List<Boolean> minutes =
        nights.stream().flatMap(night -> night.minutesRight().stream()).toList();
    if (!minutes.isEmpty()) {
      figures.put(
          "Minutes right, by heart",
          number(Collections.frequency(minutes, true) / (double) minutes.size(), 2));
    }
    List<Comparison> staged =
        nights.stream().filter(night -> !night.stages(false).isEmpty()).toList();
    if (!staged.isEmpty()) {
      addSleep(figures, staged);
    }
    return figures;
  }

  private void addEvents(Map<String, String> figures) {
    double matches = scored().stream().mapToInt(Comparison::matches).sum();
    int expected = scored().stream().mapToInt(night -> night.expected().size()).sum();
    int found = scored().stream().mapToInt(night -> night.found().size()).sum();
    figures.put("Nights given an index", indexed().size() + " of " + scored().size());
    if (scored().stream().anyMatch(Comparison::hasEvents)) {
      figures.put("Event precision", number(matches / found, 2));
      figures.put("Event recall", number(matches / expected, 2));
      figures.put("Event F1", number(2 * matches / (expected + found), 2));
    }
    figures.put("Index bias, /h", number(bias(), 1));
    figures.put(
        "Limits of agreement, /h",
        number(bias() - limit(), 1) + " to " + number(bias() + limit(), 1));
    figures.put("Mean index error, /h", number(Series.mean(Series.abs(differences())), 1));
    figures.put("Sensitivity at 15/h", share(agreement().sensitivity()));
    figures.put("Specificity at 15/h", share(agreement().specificity()));
    figures.put(
        "In the likely range",
        indexed().stream().filter(Comparison::isInLikelyRange).count() + " of " + indexed().size());
    figures.put(
        "Same severity",
        Arrays.stream(Severity.values()).mapToInt(band -> nightsIn(band, band)).sum()
            + " of "
            + indexed().size());
  }

  /** An epoch that the engine leaves unknown counts against it. */
  private static void addSleep(Map<String, String> figures, List<Comparison> staged) {
    List<Stage> expected = staged.stream().flatMap(night -> night.stages(false).stream()).toList();
    List<Stage> found = staged.stream().flatMap(night -> night.stages(true).stream()).toList();
    List<Stage> expectedState =
        expected.stream().map(stage -> stage.isSleep() ? Stage.SLEEP : stage).toList();
    List<Stage> foundState =
        found.stream().map(stage -> stage.isSleep() ? Stage.SLEEP : stage).toList();
    figures.put("Sleep/wake kappa", number(Agreement.kappa(expectedState, foundState), 2));
    figures.put("Sleep found", number(recall(Stage.SLEEP, expectedState, foundState), 2));
    figures.put("Wake found", number(recall(Stage.WAKE, expectedState, foundState), 2));
    figures.put(
        "Sleep time error, min",
        number(
            Series.mean(
                Series.of(
                    staged,
                    night -> Math.abs(night.sleepMinutes(true) - night.sleepMinutes(false)))),
            0));
    if (found.contains(Stage.LIGHT) && expected.contains(Stage.LIGHT)) {
      figures.put("Four-stage kappa", number(Agreement.kappa(expected, found), 2));
    }
  }

  private static double recall(Stage stage, List<Stage> expected, List<Stage> found) {
    long both =
        IntStream.range(0, expected.size())
            .filter(i -> expected.get(i) == stage && found.get(i) == stage)
            .count();
    return both / (double) Collections.frequency(expected, stage);
  }

  /** A header, and a row for each night. */
  List<List<String>> table() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Night",
            "Reference /h",
            "Found /h",
            "Event F1",
            "Reported",
            "Ref. sleep min",
            "Sleep min"));
    for (Comparison night : nights) {
      Index index = night.result().index();
      boolean staged = !night.stages(false).isEmpty();
      rows.add(
          List.of(
              night.name(),
              night.hasIndex() ? number(night.expectedPerHour(), 1) : "-",
              night.hasIndex() ? number(night.foundPerHour(), 1) : "-",
              number(night.f1(), 2),
              index == null ? "no index" : number(index.perHour(), 1),
              staged ? number(night.sleepMinutes(false), 0) : "-",
              staged ? number(night.sleepMinutes(true), 0) : "-"));
    }
    return rows;
  }

  private static String share(@Nullable Interval share) {
    return share == null
        ? "-"
        : number(share.value(), 2)
            + " ("
            + number(share.low(), 2)
            + " to "
            + number(share.high(), 2)
            + ")";
  }

  static String number(double value, int decimals) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : "-";
  }
}
