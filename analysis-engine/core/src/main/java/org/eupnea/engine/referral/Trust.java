package org.eupnea.engine.referral;

import java.util.List;
import org.eupnea.engine.result.Notice;
import org.jspecify.annotations.Nullable;

/**
 * How far a study's index can be relied on. Where any night is trusted, the index is that of the
 * trusted nights alone, so that a doubted night can neither dilute it nor raise it.
 *
 * @param doubts those of every doubted night, each once
 * @param setAsidePerHour the index of doubted nights that were left out for trusted ones
 * @param onBody whether a sensor on the body shows whose breathing every counted night holds
 * @param withoutBreathing whether every counted night rests on an oximeter or the heart alone
 */
public record Trust(
    int doubtedNights,
    List<Notice> doubts,
    @Nullable Double setAsidePerHour,
    boolean onBody,
    boolean withoutBreathing) {
  public Trust {
    doubts = List.copyOf(doubts);
  }

  /** Whether the index rests on doubted nights. */
  public boolean doubted() {
    return doubtedNights > 0 && setAsidePerHour == null;
  }
}
