package org.eupnea.backend.drawing;

import org.eupnea.backend.web.Show;

/** A drawing as inline SVG, with attributes only, since the pages allow no inline style. */
final class Svg implements Drawing.Canvas {
  private final StringBuilder text = new StringBuilder();

  private Svg() {}

  static String of(Drawing drawing, String classes, String description) {
    Svg svg = new Svg();
    drawing.drawOn(svg);
    return "<svg class='%s' role='img' aria-label='%s' viewBox='0 0 %s %s'>%s</svg>"
        .formatted(
            classes,
            escape(description),
            round(drawing.width()),
            round(drawing.height()),
            svg.text);
  }

  @Override
  public void box(double x, double y, double width, double height, String colour) {
    text.append(
        "<rect x='%s' y='%s' width='%s' height='%s' fill='%s'/>"
            .formatted(round(x), round(y), round(width), round(height), colour));
  }

  @Override
  public void line(double[] points, double thickness, String colour) {
    text.append(
        "<polyline fill='none' stroke='%s' stroke-width='%s' stroke-linejoin='round' points='"
            .formatted(colour, thickness));
    for (double coordinate : points) {
      text.append(round(coordinate)).append(' ');
    }
    text.append("'/>");
  }

  @Override
  public void label(
      double x, double y, String words, double size, Drawing.Anchor anchor, String colour) {
    text.append(
        "<text x='%s' y='%s' font-size='%s' text-anchor='%s' fill='%s'>%s</text>"
            .formatted(round(x), round(y), size, Show.wire(anchor), colour, escape(words)));
  }

  private static double round(double value) {
    return Math.round(value * 10) / 10.0;
  }

  private static String escape(String words) {
    return words.replace("&", "&amp;").replace("<", "&lt;").replace("'", "&#39;");
  }
}
