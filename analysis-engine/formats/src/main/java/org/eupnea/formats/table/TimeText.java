package org.eupnea.formats.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A written time of day, alone or beside a date. Internal to formats.
 *
 * @param seconds since midnight; an elapsed time may pass 24 hours
 * @param utcOffsetSeconds null for a local time
 * @param rest the text around it, which is the date if there is one
 */
public record TimeText(double seconds, @Nullable Integer utcOffsetSeconds, String rest) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(?<![\\d:])(\\d\\d?):([0-5]\\d)(?::([0-5]\\d)(?:[.,:](\\d{1,9}))?)?(?![\\d:])"
              + "(?:\\h*([ap])\\.?\\h?m\\b\\.?)?"
              + "(?:\\h*(?:(Z|UTC|GMT)\\b|(?=[+-]\\d\\d))(?:([+-])(\\d\\d):?(\\d\\d)?)?)?");

  public static @Nullable TimeText parse(String text) {
    Matcher time = TIME.matcher(text);
    if (!time.find()) {
      return null;
    }
    int hour = number(time, 1);
    if (time.group(5) != null) {
      hour = hour % 12 + (time.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    double fraction = time.group(4) == null ? 0 : Double.parseDouble("0." + time.group(4));
    Integer offset = null;
    if (time.group(6) != null || time.group(7) != null) {
      offset = ("-".equals(time.group(7)) ? -60 : 60) * (number(time, 8) * 60 + number(time, 9));
    }
    return new TimeText(
        hour * 3600 + number(time, 2) * 60 + number(time, 3) + fraction,
        offset,
        (text.substring(0, time.start()) + " " + text.substring(time.end())).strip());
  }

  static String withoutTime(String text) {
    TimeText time = parse(text);
    return time == null ? text : time.rest;
  }

  private static int number(Matcher matcher, int group) {
    return matcher.group(group) == null ? 0 : Integer.parseInt(matcher.group(group));
  }
}
