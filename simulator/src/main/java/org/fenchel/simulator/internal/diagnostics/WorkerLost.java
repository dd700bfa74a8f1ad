package org.fenchel.simulator.internal.diagnostics;

/** A worker died, left or was cut off while it was needed. The message names it. */
public final class WorkerLost extends RuntimeException {
  public WorkerLost(String message) {
    super(message);
  }
}
