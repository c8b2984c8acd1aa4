package org.eupnea.cli;

import java.util.Locale;

/** A small SVG chart with linear axes. Its classes are styled by the page. */
final class Plot {
  private static final int WIDTH = 440;
  private static final int HEIGHT = 340;
  private static final int LEFT = 52;
  private static final int BOTTOM = 44;
  private static final int MARGIN = 12;

  private final StringBuilder svg = new StringBuilder();
  private final double highX;
  private final double lowY;
  private final double highY;

  /** The x axis starts at zero. */
  Plot(String title, String xLabel, double highX, String yLabel, double lowY, double highY) {
    this.highX = highX;
    this.lowY = lowY;
    this.highY = highY;
    add("<svg viewBox='0 0 %d %d' role='img' aria-label='%s'>", WIDTH, HEIGHT, title);
    for (double x = 0; x <= highX; x += step(highX)) {
      line("grid", x, lowY, x, highY);
      add("<text x='%.1f' y='%d' text-anchor='middle'>%.0f</text>", x(x), HEIGHT - BOTTOM + 16, x);
    }
    double step = step(highY - lowY);
    for (double y = Math.ceil(lowY / step) * step; y <= highY; y += step) {
      line("grid", 0, y, highX, y);
      add("<text x='%d' y='%.1f' text-anchor='end'>%.0f</text>", LEFT - 6, y(y) + 4, y + 0.0);
    }
    add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x(highX / 2), HEIGHT - 6, xLabel);
    add(
        "<text transform='translate(14 %.1f) rotate(-90)' text-anchor='middle'>%s</text>",
        y((lowY + highY) / 2), yLabel);
  }

  private static double step(double range) {
    return range <= 12 ? 2 : range <= 35 ? 5 : range <= 80 ? 10 : 20 * Math.ceil(range / 160);
  }

  void line(String style, double x1, double y1, double x2, double y2) {
    if (Double.isFinite(y1 + y2)) {
      add(
          "<line class='%s' x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f'/>",
          style, x(x1), y(y1), x(x2), y(y2));
    }
  }

  /** The name must be escaped already. */
  void point(double x, double y, String name) {
    add("<circle cx='%.1f' cy='%.1f' r='5'><title>%s</title></circle>", x(x), y(y), name);
  }

  String svg() {
    return svg + "</svg>";
  }

  private double x(double value) {
    return LEFT + value / highX * (WIDTH - LEFT - MARGIN);
  }

  private double y(double value) {
    return MARGIN + (highY - value) / (highY - lowY) * (HEIGHT - BOTTOM - MARGIN);
  }

  private void add(String pattern, Object... values) {
    svg.append(String.format(Locale.ROOT, pattern, values));
  }
}
