package org.fenchel.simulator.internal.monitor;

import java.util.Optional;

/**
 * The end of a run.
 *
 * @param last the last round that every agent completed; empty if they never all started
 */
public record Outcome(StopReason stopReason, Optional<Measurement> last) {
  public Status status() {
    return stopReason.status();
  }

  /** The row that says what the run's own accuracy rule cost, as {@link Arrival} defines it. */
  public Optional<Row> reached() {
    return last.flatMap(Measurement::arrival).filter(any -> !status().isBroken());
  }

  /** The row with the least error, if the run was cut off while its error was rising. */
  public Optional<Row> risingFrom() {
    return last.flatMap(Measurement::risingFrom)
        .filter(any -> !status().isBroken() && reached().isEmpty());
  }

  public int rounds() {
    return last.map(reading -> reading.row().round()).orElse(0);
  }

  public Optional<Trend> trend() {
    return last.flatMap(Measurement::trend);
  }

  /** The same after a failure. The first one is the one to report. */
  public Outcome failing(StopReason failure) {
    return status() == Status.FAILED ? this : new Outcome(failure, last);
  }
}
