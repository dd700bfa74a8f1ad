package org.fenchel.simulator.internal.monitor;

import org.fenchel.simulator.internal.text.Words;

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
  LOST;

  public String header() {
    return Words.fold(name());
  }
}
