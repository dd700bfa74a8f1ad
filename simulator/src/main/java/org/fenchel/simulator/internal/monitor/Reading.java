package org.fenchel.simulator.internal.monitor;

import java.util.OptionalDouble;
import org.fenchel.agents.internal.autonomy.Decisions;

/** A state, the row measured from it, and the metrics that were used. */
public record Reading(Snapshot state, Row row, Metrics metrics) {
  public double[] solution() {
    return metrics.solution(state);
  }

  /** The agents' own certificate if they stopped on it, and otherwise the monitor's. */
  public OptionalDouble errorBound() {
    return state
        .decisions()
        .filter(agreed -> agreed.met() == Decisions.Rule.CERTIFIED)
        .map(agreed -> OptionalDouble.of(agreed.bound()))
        .orElseGet(() -> metrics.errorBound(state));
  }
}
