package org.eupnea.formats.edf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Text and numbers as recorders really write them. */
final class EdfText {
  private EdfText() {}

  /** The standard asks for ASCII or UTF-8; Latin-1 is what the rest turns out to be. */
  static String decode(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    if (text.indexOf(0xFFFD) >= 0) {
      text = new String(bytes, offset, length, ISO_8859_1);
    }
    return text.replace('\0', ' ').strip();
  }

  /** NaN unless the text is a finite number, with a decimal point or comma. */
  static double number(String text) {
    try {
      double value = Double.parseDouble(text.replace(',', '.'));
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
