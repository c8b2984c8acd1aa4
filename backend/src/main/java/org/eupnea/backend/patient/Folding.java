package org.eupnea.backend.patient;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Text as a search compares it. */
final class Folding {
  private static final Pattern DROPPED = Pattern.compile("[\\p{M}\\p{Cf}'’]");
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s\\p{Z}\\p{Cc},._-]+");

  /** Letters that Unicode does not take apart into a plain letter and a mark. */
  private static final Map<String, String> PLAIN =
      Map.of(
          "ß", "ss", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "æ", "ae", "œ", "oe", "ı",
          "i", "ς", "σ");

  private Folding() {}

  /** Lower case with no accents, and one space between words. */
  static String fold(String text) {
    String folded =
        DROPPED
            .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
            .replaceAll("")
            .toLowerCase(Locale.ROOT);
    for (Map.Entry<String, String> letter : PLAIN.entrySet()) {
      folded = folded.replace(letter.getKey(), letter.getValue());
    }
    return BETWEEN_WORDS.matcher(folded).replaceAll(" ").strip();
  }
}
