package org.fenchel.simulator.internal.monitor;

/** How a run ended. */
public enum Status {
  CONVERGED,
  FINISHED,
  DIVERGED,
  INTERRUPTED,
  FAILED
}
