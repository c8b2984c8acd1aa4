package org.eupnea.backend.report;

import com.lowagie.text.Font;
import com.lowagie.text.pdf.BaseFont;
import java.awt.Color;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.eupnea.backend.drawing.Drawing;

/** The styles of a document's text, in DejaVu Sans. */
enum Type {
  TITLE(14, true, Drawing.INK),
  LEAD(11.5f, true, Drawing.ACCENT),
  HEADING(9, true, Drawing.ACCENT),
  STRONG(8.5f, true, Drawing.INK),
  BODY(8.5f, false, Drawing.INK),
  LARGE(11, false, Drawing.INK),
  SMALL(7.5f, false, Drawing.INK),
  MUTED(7.5f, false, Drawing.MUTED),
  DOUBT(11, true, Drawing.DOUBT),
  ALARM(8.5f, true, "#b3261e");

  static final BaseFont REGULAR = load("DejaVuSans.ttf");
  private static final BaseFont BOLD = load("DejaVuSans-Bold.ttf");

  private final float points;
  private final boolean bold;
  private final String colour;

  Type(float points, boolean bold, String colour) {
    this.points = points;
    this.bold = bold;
    this.colour = colour;
  }

  Font font() {
    return new Font(bold ? BOLD : REGULAR, points, Font.NORMAL, Color.decode(colour));
  }

  /** OpenPDF drops what a font lacks without a word, so such a character is spelt by its number. */
  String printable(String text) {
    StringBuilder printed = new StringBuilder();
    text.codePoints()
        .forEach(
            code -> {
              boolean known =
                  code == '\n'
                      || (Character.isBmpCodePoint(code)
                          && (bold ? BOLD : REGULAR).charExists(code));
              printed.append(known ? Character.toString(code) : "[U+%04X]".formatted(code));
            });
    return printed.toString();
  }

  private static BaseFont load(String name) {
    try (InputStream in =
        Type.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/" + name)) {
      return BaseFont.createFont(
          name, BaseFont.IDENTITY_H, BaseFont.EMBEDDED, true, in.readAllBytes(), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
