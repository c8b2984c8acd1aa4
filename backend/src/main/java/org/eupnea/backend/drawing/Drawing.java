package org.eupnea.backend.drawing;

import io.quarkus.qute.RawString;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A picture that both a page and a PDF can show. The origin is at the top left. */
public final class Drawing {
  public static final String INK = "#1b2a2b";
  public static final String MUTED = "#566767";
  public static final String RULE = "#d5dddd";
  public static final String DOUBT = "#a84300";
  public static final String ACCENT = "#0b6b6b";

  /** Which part of a label stands at its position. */
  public enum Anchor {
    START,
    MIDDLE,
    END
  }

  /** What a drawing is drawn on. */
  public interface Canvas {
    void box(double x, double y, double width, double height, String colour);

    /** {@code points} holds x and y in turn. */
    void line(double[] points, double thickness, String colour);

    void label(double x, double y, String text, double size, Anchor anchor, String colour);
  }

  private final List<Consumer<Canvas>> strokes = new ArrayList<>();
  private final double width;
  private final double textSize;
  private double height;

  public Drawing(double width, double textSize) {
    this.width = width;
    this.textSize = textSize;
  }

  public double width() {
    return width;
  }

  public double height() {
    return height;
  }

  public double textSize() {
    return textSize;
  }

  /** Adds a band at the bottom, and gives its top. */
  public double grow(double by) {
    height += by;
    return height - by;
  }

  public void box(double x, double y, double boxWidth, double boxHeight, String colour) {
    strokes.add(canvas -> canvas.box(x, y, boxWidth, boxHeight, colour));
  }

  public void line(double thickness, String colour, double... points) {
    if (points.length >= 4) {
      strokes.add(canvas -> canvas.line(points, thickness, colour));
    }
  }

  /** Centred on {@code y}. */
  public void label(double x, double y, String text, Anchor anchor, String colour) {
    strokes.add(canvas -> canvas.label(x, y + 0.35 * textSize, text, textSize, anchor, colour));
  }

  public void drawOn(Canvas canvas) {
    strokes.forEach(stroke -> stroke.accept(canvas));
  }

  /** For a template. The description is what a screen reader says. */
  public RawString svg(String description) {
    return new RawString(Svg.of(this, "drawing", description));
  }
}
