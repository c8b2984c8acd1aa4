package org.eupnea.backend.monitoring;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eupnea.backend.analysis.Scoring;
import org.eupnea.backend.drawing.Drawing;
import org.eupnea.backend.web.Show;
import org.eupnea.engine.trend.Baseline;
import org.eupnea.engine.trend.Course;
import org.eupnea.engine.trend.Feature;
import org.jspecify.annotations.Nullable;

/** One nightly figure over the last months, against the patient's own usual range. */
public record TrendChart(String title, String caption, Drawing drawing) {
  private static final int DAYS = 120;
  private static final double WIDTH = 280;
  private static final double LEFT = 34;
  private static final double TOP = 8;
  private static final double HEIGHT = 84;

  private record Band(double low, double middle, double high, String meaning) {}

  /** A chart for each figure that any of the nights has. */
  public static List<TrendChart> of(List<Scoring.Summary> nights, List<Admission> admissions) {
    if (nights.isEmpty()) {
      return List.of();
    }
    Course course = Monitor.course(nights);
    int today = Monitor.day(nights.get(nights.size() - 1).date());
    Plotter plotter =
        new Plotter(
            nights.stream().filter(night -> Monitor.day(night.date()) > today - DAYS).toList(),
            admissions);
    BiFunction<Feature, Integer, @Nullable Band> usual =
        (feature, unit) -> {
          Baseline baseline = Baseline.of(course, feature, today);
          return baseline == null
              ? null
              : new Band(
                  unit * baseline.at(-2), unit * baseline.at(0), unit * baseline.at(2), "usually");
        };
    plotter.valid(
        "Index, per hour",
        night -> requireNonNull(night.index()).perHour(),
        usual.apply(Feature.INDEX, 1));
    plotter.all(
        "CPAP use, hours",
        night -> night.cpapSeconds() == null ? null : Double.valueOf(night.cpapSeconds() / 3600),
        new Band(4, 4, 4, "the aim is"));
    plotter.valid(
        "Breaths a minute",
        Scoring.Summary::breathsPerMinute,
        usual.apply(Feature.BREATHING_RATE, 1));
    plotter.valid(
        "Periodic breathing, % of the night",
        night -> 100 * night.periodicBreathing().share(),
        usual.apply(Feature.PERIODIC_BREATHING, 100));
    plotter.valid(
        "Cycle length, seconds",
        night -> night.periodicBreathing().cycleSeconds(),
        usual.apply(Feature.CYCLE_LENGTH, 1));
    plotter.valid(
        "Modulation depth, 0 to 1", night -> night.periodicBreathing().modulationDepth(), null);
    plotter.valid("Apnea length, seconds", night -> night.periodicBreathing().apneaSeconds(), null);
    plotter.valid(
        "Hyperpnea length, seconds", night -> night.periodicBreathing().hyperpneaSeconds(), null);
    return plotter.charts;
  }

  private static final class Plotter {
    private final List<TrendChart> charts = new ArrayList<>();
    private final List<Scoring.Summary> nights;
    private final List<Admission> admissions;
    private final Set<LocalDate> doubted;
    private final LocalDate first;
    private final LocalDate last;

    Plotter(List<Scoring.Summary> nights, List<Admission> admissions) {
      this.nights = nights;
      this.admissions = admissions;
      doubted =
          nights.stream()
              .filter(night -> !night.doubts().isEmpty())
              .map(Scoring.Summary::date)
              .collect(Collectors.toSet());
      last = nights.get(nights.size() - 1).date();
      first = Collections.min(List.of(nights.get(0).date(), last.minusDays(14)));
    }

    void valid(
        String title, Function<Scoring.Summary, @Nullable Double> figure, @Nullable Band band) {
      all(title, night -> night.index() == null ? null : figure.apply(night), band);
    }

    void all(
        String title, Function<Scoring.Summary, @Nullable Double> figure, @Nullable Band given) {
      NavigableMap<LocalDate, Double> values = new TreeMap<>();
      nights.forEach(
          night ->
              Optional.ofNullable(figure.apply(night))
                  .ifPresent(value -> values.put(night.date(), value)));
      if (values.isEmpty()) {
        return;
      }
      // With no baseline yet, the line is only the middle of what is shown.
      double median = values.values().stream().sorted().toList().get(values.size() / 2);
      Band band = given == null ? new Band(median, median, median, "median") : given;
      double margin = Math.max(0.05, 0.1 * band.high);
      double low =
          Math.max(0, Math.floor(Math.min(Collections.min(values.values()), band.low) - margin));
      double high = Math.ceil(Math.max(Collections.max(values.values()), band.high) + margin);
      DoubleUnaryOperator y = value -> TOP + HEIGHT * (high - value) / (high - low);

      Drawing drawing = frame(low, high);
      drawing.box(
          LEFT,
          y.applyAsDouble(band.high),
          WIDTH - LEFT,
          y.applyAsDouble(band.low) - y.applyAsDouble(band.high),
          "#dcecea");
      drawing.line(
          1,
          Drawing.MUTED,
          LEFT,
          y.applyAsDouble(band.middle),
          WIDTH,
          y.applyAsDouble(band.middle));
      admissions.stream()
          .map(stay -> stay.admittedOn)
          .filter(date -> !date.isBefore(first) && !date.isAfter(last))
          .forEach(date -> drawing.line(1.5, "#b3261e", x(date), TOP, x(date), TOP + HEIGHT));
      values.forEach(
          (date, value) -> {
            double middle = y.applyAsDouble(value);
            if (doubted.contains(date)) {
              drawing.box(x(date) - 3, middle - 3, 6, 6, Drawing.DOUBT);
              drawing.box(x(date) - 1.5, middle - 1.5, 3, 3, "#ffffff");
            } else {
              drawing.box(x(date) - 2, middle - 2, 4, 4, Drawing.ACCENT);
            }
          });
      charts.add(
          new TrendChart(
              title,
              "Latest "
                  + Show.tenths(values.lastEntry().getValue())
                  + (doubted.contains(values.lastKey()) ? " (doubted)" : "")
                  + ", "
                  + band.meaning
                  + " "
                  + Show.tenths(band.middle),
              drawing));
    }

    private Drawing frame(double low, double high) {
      Drawing drawing = new Drawing(WIDTH, 11);
      drawing.grow(TOP + HEIGHT + 20);
      drawing.line(1, Drawing.RULE, LEFT, TOP, LEFT, TOP + HEIGHT, WIDTH, TOP + HEIGHT);
      drawing.label(LEFT - 5, TOP, Show.brief(high), Drawing.Anchor.END, Drawing.MUTED);
      drawing.label(LEFT - 5, TOP + HEIGHT, Show.brief(low), Drawing.Anchor.END, Drawing.MUTED);
      drawing.label(LEFT, TOP + HEIGHT + 12, Show.date(first), Drawing.Anchor.START, Drawing.MUTED);
      drawing.label(WIDTH, TOP + HEIGHT + 12, Show.date(last), Drawing.Anchor.END, Drawing.MUTED);
      return drawing;
    }

    private double x(LocalDate date) {
      return LEFT
          + 6
          + (WIDTH - LEFT - 12)
              * (Monitor.day(date) - Monitor.day(first))
              / (Monitor.day(last) - Monitor.day(first));
    }
  }
}
