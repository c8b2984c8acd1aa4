package org.eupnea.backend.validation;

import org.eupnea.engine.dsp.Maths;
import org.eupnea.engine.dsp.Run;
import org.eupnea.engine.dsp.Series;
import org.eupnea.engine.fusion.Alignment;
import org.eupnea.engine.result.Trace;

/**
 * What to add to a time of a recorder's night for that moment in a phone's.
 *
 * @param bySignals whether the breathing of the two showed it, and not only their clocks
 */
record Offset(double seconds, boolean bySignals) {
  /** A breath is heard as it flows. */
  private static final Run NO_LAG = new Run(-4, 4);

  /** Keeps the clocks' offset where the two share no waxing and waning, as in a healthy sleeper. */
  static Offset find(double byClocks, Trace recorder, Trace phone) {
    double[] heard = Alignment.envelope(phone);
    double[] measured = Alignment.envelope(recorder);
    int shift = Maths.round(byClocks);
    double[] moved =
        Series.of(
            heard.length,
            s -> s - shift >= 0 && s - shift < measured.length ? measured[s - shift] : Double.NaN);
    Alignment found = Alignment.of(moved, heard, NO_LAG);
    return found.isFound()
        ? new Offset(shift + found.lagSeconds(), true)
        : new Offset(byClocks, false);
  }
}
