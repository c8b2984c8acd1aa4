package org.eupnea.engine.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Events by body position. An index needs 15 minutes in its position.
 *
 * @param positional whether the index is 5 or more, and at least twice as high supine as otherwise
 */
public record Positions(
    List<Share> byPosition,
    @Nullable Double supineIndex,
    @Nullable Double nonSupineIndex,
    boolean positional,
    List<PositionSpan> spans) {
  public Positions {
    byPosition = List.copyOf(byPosition);
    spans = List.copyOf(spans);
  }

  /** The monitoring time and the apneas and hypopneas in one position. */
  public record Share(Position position, double seconds, int events, @Nullable Double perHour) {}
}
