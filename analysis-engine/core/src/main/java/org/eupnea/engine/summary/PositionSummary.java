package org.eupnea.engine.summary;

import java.util.ArrayList;
import java.util.List;
import org.eupnea.engine.dsp.Masks;
import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.result.Event;
import org.eupnea.engine.result.Index;
import org.eupnea.engine.result.Position;
import org.eupnea.engine.result.PositionSpan;
import org.eupnea.engine.result.Positions;
import org.jspecify.annotations.Nullable;

/** Counts the events in each body position. */
final class PositionSummary {
  private static final int LEAST_SECONDS = 15 * 60;

  private PositionSummary() {}

  static @Nullable Positions of(Findings night, boolean valid) {
    if (night.positions().isEmpty()) {
      return null;
    }
    List<Positions.Share> shares = new ArrayList<>();
    Double supine = null;
    int otherEvents = 0;
    double otherSeconds = 0;
    for (Position position : Position.values()) {
      Positions.Share share = share(night, position, valid);
      shares.add(share);
      if (position == Position.SUPINE) {
        supine = share.perHour();
      } else if (position != Position.UPRIGHT) {
        otherEvents += share.events();
        otherSeconds += share.seconds();
      }
    }
    Double other = valid ? perHour(otherEvents, otherSeconds) : null;
    int all = otherEvents + shares.get(Position.SUPINE.ordinal()).events();
    boolean positional =
        supine != null
            && other != null
            && supine >= 2 * other
            && all * 3600.0 >= 5.0 * Masks.count(night.monitored());
    return new Positions(shares, supine, other, positional, night.positions());
  }

  private static Positions.Share share(Findings night, Position position, boolean valid) {
    boolean[] held = new boolean[night.monitored().length];
    for (PositionSpan span : night.positions()) {
      if (span.position() == position) {
        int from = Maths.round(span.onsetSeconds());
        Masks.set(held, from, from + Maths.round(span.durationSeconds()), true);
      }
    }
    int seconds = Masks.count(Masks.of(held.length, s -> held[s] && night.monitored()[s]));
    int events = 0;
    for (Event event : night.events()) {
      int middle = Maths.floor(event.middleSeconds());
      events += event.type().isApneaOrHypopnea() ? Masks.count(held, middle, middle + 1) : 0;
    }
    return new Positions.Share(position, seconds, events, valid ? perHour(events, seconds) : null);
  }

  private static @Nullable Double perHour(int events, double seconds) {
    return seconds < LEAST_SECONDS ? null : Index.of(Index.REI, events, seconds).perHour();
  }
}
