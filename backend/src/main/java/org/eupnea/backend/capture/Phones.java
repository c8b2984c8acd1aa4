package org.eupnea.backend.capture;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names a phone for the report, as far as its browser says. None tells its exact model. */
final class Phones {
  private static final List<String> SYSTEMS =
      List.of("iPhone", "iPad", "Android", "Windows", "Macintosh", "Linux");

  /** Most browsers also carry the names of those that follow them here. */
  private static final List<Map.Entry<String, String>> BROWSERS =
      List.of(
          Map.entry("SamsungBrowser", "Samsung Internet"),
          Map.entry("Edg", "Edge"),
          Map.entry("Firefox|FxiOS", "Firefox"),
          Map.entry("Chrome|CriOS", "Chrome"),
          Map.entry("Safari", "Safari"));

  private Phones() {}

  static @Nullable String kindOf(@Nullable String userAgent) {
    String text = requireNonNullElse(userAgent, "");
    String kind =
        Stream.concat(
                SYSTEMS.stream().filter(text::contains).limit(1),
                BROWSERS.stream()
                    .filter(each -> Pattern.compile(each.getKey()).matcher(text).find())
                    .map(Map.Entry::getValue)
                    .limit(1))
            .collect(Collectors.joining(", "));
    return kind.isEmpty() ? null : kind;
  }
}
