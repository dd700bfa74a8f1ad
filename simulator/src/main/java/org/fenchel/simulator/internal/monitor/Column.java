package org.fenchel.simulator.internal.monitor;

import java.util.Arrays;
import java.util.List;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.MonitorSpec;

/** The columns of convergence.csv, in order. */
public enum Column {
  ROUND,
  TIME,
  DUAL_OBJECTIVE,
  DUAL_ERROR,
  PRIMAL_OBJECTIVE,
  PRIMAL_ERROR,
  CONSENSUS_ERROR,
  DUAL_RESIDUAL,
  MESSAGES,
  FLOATS,
  LOST,
  MEAN_AGE,
  MAX_AGE,
  THEOREM_BOUND;

  /** The columns of a run's log. */
  public static List<Column> of(MonitorSpec monitor) {
    return Arrays.stream(values())
        .filter(column -> column != THEOREM_BOUND || monitor.theoremBound())
        .toList();
  }

  public String header() {
    return Words.fold(name());
  }
}
