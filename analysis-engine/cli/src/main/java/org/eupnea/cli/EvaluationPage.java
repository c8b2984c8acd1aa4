package org.eupnea.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.result.Severity;
import org.eupnea.engine.result.Span;
import org.eupnea.engine.result.Stage;

/** An evaluation as one HTML file, which needs nothing else to show. */
final class EvaluationPage {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>Eupnea against scored nights</title>
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #1c2b33; max-width: 62rem; margin: 2rem auto; padding: 0 1rem }
      h2 { margin-top: 2rem } h3 { font-size: 1rem; margin: 1rem 0 0 }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; display: block; overflow-x: auto }
      th, td { padding: .25rem .75rem; border-bottom: 1px solid #d5dde1; text-align: right }
      tr > :first-child { text-align: left; padding-left: 0 }
      .plots { display: grid; grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr)); gap: 1.5rem }
      figure { margin: 0 } svg { width: 100%; font-size: 12px } text { fill: #44565f }
      .grid { stroke: #e4eaed } .mean { stroke: #44565f } .limit { stroke: #44565f; stroke-dasharray: 5 4 }
      circle, .both { fill: #17697a } .missed { fill: #b3261e } .extra { fill: #d98200 } .out { fill: #e4eaed }
      polyline { fill: none; stroke: #17697a }
      </style>
      <h1>Eupnea against scored nights</h1>
      """;

  private static final int LABEL_WIDTH = 80;
  private static final int TRACK_WIDTH = 900;

  private final StringBuilder html = new StringBuilder(HEAD);
  private final Evaluation evaluation;

  private EvaluationPage(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  static String html(Evaluation evaluation, String method) {
    EvaluationPage page = new EvaluationPage(evaluation);
    page.add("<p>%s</p>", escaped(method));
    List<List<String>> figures = new ArrayList<>(List.of(List.of("Figure", "Value")));
    evaluation.figures().forEach((name, value) -> figures.add(List.of(name, value)));
    page.table(figures);
    if (!evaluation.indexed().isEmpty()) {
      page.plots();
      page.severity();
    }
    page.add("<h2>Nights</h2>");
    page.table(evaluation.table());
    page.add(
        "<p>Below, a matched event is blue, a missed one red and an extra one orange. Grey is time left out.</p>");
    evaluation.nights().forEach(page::timeline);
    page.add("<p>Eupnea is a screening aid, and not a cleared medical device.</p></html>");
    return page.html.toString();
  }

  private void plots() {
    List<Comparison> nights = evaluation.indexed();
    double high =
        1.1
                * nights.stream()
                    .mapToDouble(night -> Math.max(night.expectedPerHour(), night.foundPerHour()))
                    .max()
                    .orElse(0)
            + 5;
    double bias = evaluation.bias();
    double limit = evaluation.limit();
    double widest =
        nights.stream()
            .mapToDouble(night -> Math.abs(night.foundPerHour() - night.expectedPerHour()))
            .max()
            .orElse(0);
    double reach = 1.1 * Math.max(widest, Double.isNaN(limit) ? 0 : Math.abs(bias) + limit) + 2;
    Plot scatter =
        new Plot(
            "Found against reference", "Reference, events/h", high, "Found, events/h", 0, high);
    scatter.line("mean", 0, 0, high, high);
    Plot differences =
        new Plot(
            "Bland-Altman plot",
            "Mean of the two, events/h",
            high,
            "Found less reference",
            -reach,
            reach);
    differences.line("mean", 0, bias, high, bias);
    differences.line("limit", 0, bias - limit, high, bias - limit);
    differences.line("limit", 0, bias + limit, high, bias + limit);
    for (Comparison night : nights) {
      scatter.point(night.expectedPerHour(), night.foundPerHour(), escaped(night.name()));
      differences.point(
          (night.expectedPerHour() + night.foundPerHour()) / 2,
          night.foundPerHour() - night.expectedPerHour(),
          escaped(night.name()));
    }
    add(
        "<h2>Index</h2><p>Both indices are over the time that the reference scored.</p><div class='plots'>");
    add("<figure>%s<figcaption>On the line, the two agree.</figcaption></figure>", scatter.svg());
    add(
        "<figure>%s<figcaption>The bias, and the 95 %% limits of agreement.</figcaption></figure></div>",
        differences.svg());
  }

  private void severity() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of("Reference"),
                Arrays.stream(Severity.values()).map(band -> "found " + band.wireName()))
            .toList());
    for (Severity expected : Severity.values()) {
      Stream<String> counts =
          Arrays.stream(Severity.values())
              .map(found -> String.valueOf(evaluation.nightsIn(expected, found)));
      rows.add(Stream.concat(Stream.of(expected.wireName()), counts).toList());
    }
    add("<h2>Severity</h2>");
    table(rows);
  }

  private void timeline(Comparison night) {
    double seconds = Math.max(1, night.result().recordingSeconds());
    boolean staged = !night.reference().hypnogram().isEmpty();
    int top = night.hasEvents() ? 44 : 0;
    int axis = top + (staged ? 88 : 0) + 14;
    add(
        "<h3>%s</h3><svg viewBox='0 0 1000 %d' role='img' aria-label='The night over time'>",
        escaped(night.name()), axis + 4);
    if (night.hasEvents()) {
      add("<text y='16'>Reference</text><text y='38'>Found</text>");
      List<Span> scored = night.reference().scored();
      bars(
          Span.where(
              Masks.of((int) seconds, s -> scored.stream().anyMatch(span -> span.contains(s))),
              false),
          i -> "out",
          4,
          seconds);
      bars(night.result().invalidSpans(), i -> "out", 26, seconds);
      boolean[] met = Agreement.matched(night.found(), night.expected());
      bars(night.expected(), i -> met[i] ? "both" : "missed", 4, seconds);
      bars(night.found(), i -> night.matched()[i] ? "both" : "extra", 26, seconds);
    }
    if (staged) {
      hypnogram("Ref. stages", night.reference().hypnogram(), top + 8, seconds);
      hypnogram("Stages", night.result().hypnogram(), top + 52, seconds);
    }
    for (int hour = 0; hour * 3600 < seconds; hour++) {
      add("<text x='%.1f' y='%d'>%d h</text>", x(hour * 3600.0, seconds), axis, hour);
    }
    add("</svg>");
  }

  private void bars(List<Span> spans, IntFunction<String> style, int y, double seconds) {
    for (int i = 0; i < spans.size(); i++) {
      Span span = spans.get(i);
      add(
          "<rect class='%s' x='%.1f' y='%d' width='%.1f' height='16'/>",
          style.apply(i),
          x(span.onsetSeconds(), seconds),
          y,
          Math.max(0.8, span.durationSeconds() / seconds * TRACK_WIDTH));
    }
  }

  /** From the top down: wake, REM, light and deep. */
  private void hypnogram(String label, List<Stage> stages, int y, double seconds) {
    add("<text y='%d'>%s</text><polyline points='", y + 20, label);
    for (int epoch = 0; epoch < stages.size(); epoch++) {
      Stage stage = stages.get(epoch);
      int depth = stage == Stage.DEEP ? 3 : stage == Stage.REM ? 1 : stage.isSleep() ? 2 : 0;
      add("%.1f,%d ", x(epoch * (double) Stage.EPOCH_SECONDS, seconds), y + 10 * depth);
    }
    add("'/>");
  }

  private static double x(double at, double seconds) {
    return LABEL_WIDTH + at / seconds * TRACK_WIDTH;
  }

  private void table(List<List<String>> rows) {
    add("<table>");
    for (int row = 0; row < rows.size(); row++) {
      String tag = row == 0 ? "th" : "td";
      add("<tr>");
      rows.get(row).forEach(cell -> add("<%s>%s</%s>", tag, escaped(cell), tag));
      add("</tr>%n");
    }
    add("</table>");
  }

  private void add(String pattern, Object... values) {
    html.append(String.format(Locale.ROOT, pattern, values));
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("'", "&#39;");
  }
}
