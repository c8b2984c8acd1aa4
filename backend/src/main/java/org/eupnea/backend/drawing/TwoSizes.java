package org.eupnea.backend.drawing;

import io.quarkus.qute.RawString;

/** A page's picture for a desk and for a phone, since shrinking one would shrink its words too. */
public record TwoSizes(Drawing wide, Drawing narrow) {
  /** Draws the picture to a size. */
  public interface Painter {
    Drawing draw(double width, double textSize);
  }

  public static TwoSizes of(double deskWidth, Painter painter) {
    return new TwoSizes(painter.draw(deskWidth, 12), painter.draw(340, 11));
  }

  /** Holds both, and the style sheet shows the one that fits. */
  public RawString svg(String description) {
    return new RawString(
        Svg.of(wide, "drawing for-desk", description)
            + Svg.of(narrow, "drawing for-phone", description));
  }
}
