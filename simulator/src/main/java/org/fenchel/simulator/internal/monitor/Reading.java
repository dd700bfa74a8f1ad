package org.fenchel.simulator.internal.monitor;

import java.util.OptionalDouble;

/** A state, the row measured from it, and the gauge that did so. */
public record Reading(Snapshot state, Row row, Gauge gauge) {
  public double[] solution() {
    return gauge.solution(state);
  }

  public OptionalDouble errorBound() {
    return gauge.errorBound(state);
  }
}
