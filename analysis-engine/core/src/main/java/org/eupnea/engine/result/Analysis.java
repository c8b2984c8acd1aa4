package org.eupnea.engine.result;

import java.util.List;

/** A night's result, and the signals to draw beside it. */
public record Analysis(Result result, List<Trace> traces) {
  public Analysis {
    traces = List.copyOf(traces);
  }
}
