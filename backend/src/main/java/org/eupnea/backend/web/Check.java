package org.eupnea.backend.web;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.eupnea.formats.source.DateOrder;
import org.eupnea.formats.table.DateText;
import org.jspecify.annotations.Nullable;

/** Checks of input. Each gives the value to store, or refuses with the field's name. */
public final class Check {
  private static final Pattern EMAIL =
      Pattern.compile("[^\\s@<>(),;:\"\\\\]+@[^\\s@<>(),;:\"\\\\]+\\.[^\\s@<>(),;:\"\\\\.]+");

  private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u200B\\uFEFF\\u202A-\\u202E&&[^\\n]]");

  private Check() {}

  public static <T> T given(String field, @Nullable T value) {
    if (value == null) {
      throw Problem.invalid(field, "The " + words(field) + " is missing.");
    }
    return value;
  }

  public static String line(String field, @Nullable String value, int maxLength) {
    return given(field, optionalLine(field, value, maxLength));
  }

  /** Null when blank. Line breaks and runs of space become one space. */
  public static @Nullable String optionalLine(String field, @Nullable String value, int maxLength) {
    return optionalText(
        field, value == null ? null : SPACE.matcher(value).replaceAll(" "), maxLength);
  }

  /** Null when blank. Keeps line breaks. */
  public static @Nullable String optionalText(String field, @Nullable String value, int maxLength) {
    if (value == null) {
      return null;
    }
    String text =
        INVISIBLE
            .matcher(Normalizer.normalize(value, Normalizer.Form.NFC).replace('\t', ' '))
            .replaceAll("")
            .strip();
    if (text.length() > maxLength) {
      throw Problem.invalid(
          field, "The " + words(field) + " is longer than " + maxLength + " characters.");
    }
    return text.isEmpty() ? null : text;
  }

  public static @Nullable String optionalEmail(String field, @Nullable String value) {
    String address = optionalLine(field, value, 254);
    if (address != null && !EMAIL.matcher(address).matches()) {
      throw Problem.invalid(field, "The email address is not of the form name@example.org.");
    }
    return address;
  }

  public static double number(String field, @Nullable Double value, double least, double most) {
    double number = given(field, value);
    if (!(number >= least && number <= most)) {
      throw Problem.invalid(
          field,
          "The "
              + words(field)
              + " must be from "
              + Show.brief(least)
              + " to "
              + Show.brief(most)
              + ".");
    }
    return number;
  }

  public static @Nullable Double optionalNumber(
      String field, @Nullable Double value, double least, double most) {
    return value == null ? null : Double.valueOf(number(field, value, least, most));
  }

  public static int whole(String field, @Nullable Integer value, int least, int most) {
    return (int) number(field, given(field, value).doubleValue(), least, most);
  }

  public static @Nullable Integer optionalWhole(
      String field, @Nullable Integer value, int least, int most) {
    return value == null ? null : Integer.valueOf(whole(field, value, least, most));
  }

  /** A list with no null in it; empty when absent. */
  public static <T> List<T> list(String field, @Nullable List<T> values, int maxSize) {
    if (values == null) {
      return List.of();
    }
    if (values.size() > maxSize || values.stream().anyMatch(Objects::isNull)) {
      throw Problem.invalid(
          field, "The " + words(field) + " can be at most " + maxSize + ", and none can be null.");
    }
    return values;
  }

  /** A date in any usual spelling that is not in the future. Day and month are never guessed. */
  public static LocalDate pastDate(
      String field, @Nullable String value, @Nullable DateOrder order) {
    DateText text = DateText.parse(line(field, value, 60));
    LocalDate date = text.in(order);
    if (date == null) {
      throw Problem.invalid(
          field,
          text.isAmbiguous()
              ? "The "
                  + words(field)
                  + " could be day first or month first. Write it as 1956-04-03 or 3 Apr 1956, or set the clinic's date order."
              : "The " + words(field) + " is not a date. Write it as 1956-04-03 or 3 Apr 1956.");
    }
    if (date.getYear() < 1900 || date.isAfter(LocalDate.now(ZoneOffset.MAX))) {
      throw Problem.invalid(field, "The " + words(field) + " must be between 1900 and today.");
    }
    return date;
  }

  public static ZoneId zone(String field, @Nullable String value) {
    try {
      return ZoneId.of(line(field, value, 60));
    } catch (DateTimeException e) {
      throw Problem.invalid(field, "The time zone is not known. Write it as Europe/Madrid.");
    }
  }

  public static @Nullable Charset optionalCodePage(String field, @Nullable String value) {
    try {
      return value == null || value.isBlank() ? null : Charset.forName(value);
    } catch (IllegalArgumentException e) {
      throw Problem.invalid(field, "The code page is not known. Write it as windows-1250.");
    }
  }

  /** An enum constant from a query, in either case. */
  public static <E extends Enum<E>> @Nullable E optionalChoice(
      String field, @Nullable String value, Class<E> type) {
    if (value == null || value.isBlank()) {
      return null;
    }
    List<E> choices = List.of(type.getEnumConstants());
    return choices.stream()
        .filter(choice -> choice.name().equalsIgnoreCase(value))
        .findFirst()
        .orElseThrow(
            () ->
                Problem.invalid(
                    field,
                    "The "
                        + words(field)
                        + " must be one of "
                        + choices.stream().map(Show::wire).toList()
                        + "."));
  }

  private static String words(String field) {
    return switch (field) {
      case "mrn" -> "record number";
      case "admittedOn" -> "date of admission";
      case "conditions" -> "list of conditions";
      case "snoring", "sleepiness", "witnessedPauses", "hypertension", "sharesRoom" ->
          "answer to this question";
      default -> field.replaceAll("Id$", "").replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT);
    };
  }
}
