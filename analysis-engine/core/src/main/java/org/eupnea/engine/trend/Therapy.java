package org.eupnea.engine.trend;

import java.util.List;

/** The two checks of a patient under treatment. Each gives its evidence, or none if all is well. */
public final class Therapy {
  private static final int WINDOW_DAYS = 30;
  private static final int ADHERENT_NIGHTS = 21;
  private static final int ADHERENT_HOURS = 4;

  private Therapy() {}

  /** The last week's median index is 5/h and a half above that of the two months before. */
  public static List<Evidence> deterioration(Course course, int today) {
    double[] recent = course.between(today - 6, today).values(Feature.INDEX);
    double[] before = course.between(today - 66, today - 7).values(Feature.INDEX);
    if (recent.length < 4 || before.length < 7) {
      return List.of();
    }
    double usual = Course.median(before);
    double now = Course.median(recent);
    return now >= usual + 5 && now >= 1.5 * usual
        ? List.of(Evidence.of("index", now, usual))
        : List.of();
  }

  /** Four hours on 21 of 30 nights is out of reach. A day with no night is a day with no use. */
  public static List<Evidence> lowUse(Course course, int today) {
    int firstDay = Integer.MAX_VALUE;

    int adherent = 0;
    for (NightFeatures night : course.between(Integer.MIN_VALUE, today).nights()) {
      Double hours = night.cpapHours();
      if (hours != null) {
        firstDay = Math.min(firstDay, night.day());

        adherent += night.day() > today - WINDOW_DAYS && hours >= ADHERENT_HOURS ? 1 : 0;
      }
    }
    if (firstDay > today) {
      return List.of();
    }
    int days = Math.min(WINDOW_DAYS, today - firstDay + 1);
    return days - adherent > WINDOW_DAYS - ADHERENT_NIGHTS
        ? List.of(Evidence.of("adherent_nights", adherent, days))
        : List.of();
  }
}
