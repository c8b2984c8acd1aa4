package org.eupnea.backend.web;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A page of a list. Pass {@code next} as {@code after} to get the next one; null is the end. */
public record Items<T>(List<T> items, @Nullable String next) {
  public static <T> Items<T> all(List<T> items) {
    return new Items<>(items, null);
  }

  /** From rows that were fetched with one more than fits. */
  public static <T> Items<T> page(List<T> rows, int size, Function<T, String> cursor) {
    return rows.size() > size
        ? new Items<>(rows.subList(0, size), cursor.apply(rows.get(size - 1)))
        : all(rows);
  }
}
