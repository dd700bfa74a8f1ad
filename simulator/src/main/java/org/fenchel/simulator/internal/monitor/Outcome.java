package org.fenchel.simulator.internal.monitor;

import java.util.Optional;

/**
 * The end of a run.
 *
 * @param last the last round that every agent completed; empty if they never all started
 */
public record Outcome(StopReason stopReason, Optional<Reading> last) {
  public Status status() {
    return stopReason.status();
  }

  public int rounds() {
    return last.map(reading -> reading.row().round()).orElse(0);
  }
}
