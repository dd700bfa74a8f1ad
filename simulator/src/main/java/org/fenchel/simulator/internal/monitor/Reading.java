package org.fenchel.simulator.internal.monitor;

import java.util.OptionalDouble;

/** A state, the row measured from it, and the metrics that were used. */
public record Reading(Snapshot state, Row row, Metrics metrics) {
  public double[] solution() {
    return metrics.solution(state);
  }

  public OptionalDouble errorBound() {
    return metrics.errorBound(state);
  }
}
