package org.eupnea.backend.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eupnea.backend.drawing.Drawing;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.validation.IndexAgreement;
import org.eupnea.engine.validation.Interval;

/** The Bland-Altman plot: each pair's difference against its mean. */
final class AgreementChart {
  private final Drawing drawing;
  private final double left;
  private final double top;
  private final double height;
  private final int highest;
  private final int reach;

  private AgreementChart(
      double width, double textSize, double largestMean, double largestDifference) {
    drawing = new Drawing(width, textSize);
    left = 3 * textSize;
    top = 2.5 * textSize;
    height = 18 * textSize;
    highest = 15 * (int) (Math.max(30, largestMean) / 15 + 1);
    reach = 10 * (int) (largestDifference / 10 + 1);
    drawing.grow(top + height + 3.6 * textSize);
  }

  static Drawing of(Validation validation, double width, double textSize) {
    IndexAgreement agreement = validation.groups().get(0).agreement();
    List<Validation.Pair> pairs =
        validation.pairs().stream().filter(pair -> pair.phonePerHour() != null).toList();
    double[] differences =
        Series.of(
            pairs, pair -> Objects.requireNonNull(pair.phonePerHour()) - pair.recorderPerHour());
    double[] means =
        Series.of(pairs.size(), i -> pairs.get(i).recorderPerHour() + differences[i] / 2);
    List<Interval> limits =
        Stream.of(agreement.lowerLimit(), agreement.upperLimit()).filter(Objects::nonNull).toList();
    AgreementChart chart =
        new AgreementChart(
            width,
            textSize,
            Arrays.stream(means).max().orElse(0),
            DoubleStream.concat(
                    Arrays.stream(differences), limits.stream().mapToDouble(Interval::value))
                .map(Math::abs)
                .max()
                .orElse(0));
    chart.axes();
    limits.forEach(limit -> chart.level(limit.value(), 1, Drawing.MUTED));
    if (agreement.bias() != null) {
      chart.level(agreement.bias().value(), 2, Drawing.INK);
    }
    for (int i = 0; i < means.length; i++) {
      chart.drawing.box(
          chart.x(means[i]) - 3.5,
          chart.y(differences[i]) - 3.5,
          7,
          7,
          pairs.get(i).phoneDoubted() ? Drawing.DOUBT : Drawing.ACCENT);
    }
    return chart.drawing;
  }

  private void axes() {
    double text = drawing.textSize();
    drawing.label(0, text, "Phone less recorder, events/h", Drawing.Anchor.START, Drawing.MUTED);
    for (int perHour = -reach; perHour <= reach; perHour += reach / 2) {
      level(perHour, 0.6, Drawing.RULE);
      drawing.label(
          left - text / 2,
          y(perHour),
          Integer.toString(perHour),
          Drawing.Anchor.END,
          Drawing.MUTED);
    }
    for (int perHour = 0; perHour <= highest; perHour += 15) {
      drawing.label(
          x(perHour),
          top + height + text,
          Integer.toString(perHour),
          Drawing.Anchor.MIDDLE,
          Drawing.MUTED);
    }
    drawing.label(
        x(highest / 2.0),
        top + height + 2.6 * text,
        "Mean of the two, events/h",
        Drawing.Anchor.MIDDLE,
        Drawing.MUTED);
  }

  private void level(double difference, double thickness, String colour) {
    drawing.line(thickness, colour, x(0), y(difference), x(highest), y(difference));
  }

  private double x(double mean) {
    return left + mean / highest * (drawing.width() - left - drawing.textSize());
  }

  private double y(double difference) {
    return top + height * (1 - difference / reach) / 2;
  }
}
