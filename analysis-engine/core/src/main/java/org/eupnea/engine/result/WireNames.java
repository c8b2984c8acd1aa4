package org.eupnea.engine.result;

/** An enum constant's name in JSON, which is its Java name in lower case. */
public final class WireNames {
  private WireNames() {}

  /** Lower-cased by hand, since locales would add a large table to the browser's download. */
  public static String of(Enum<?> constant) {
    char[] letters = constant.name().toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= 'A' && letters[i] <= 'Z') {
        letters[i] = (char) (letters[i] - 'A' + 'a');
      }
    }
    return new String(letters);
  }
}
