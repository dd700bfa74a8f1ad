package org.fenchel.simulator.internal.monitor;

import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.OptionalLong;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.jspecify.annotations.Nullable;

/** Sees each complete state in turn: logs it if it is due, and applies the stop rules. */
public final class Referee {
  /**
   * How many times the size of the answer and of the first error an error must be to have exploded.
   */
  private static final double EXPLOSION = 1e12;

  private final MonitorSpec rules;
  private final Gauge gauge;
  private final RowSink log;
  private double explodedError = Double.MAX_VALUE;
  private boolean latestLogged;
  private volatile OptionalLong firstStateAt = OptionalLong.empty();
  private volatile @Nullable Reading latest;

  public Referee(MonitorSpec rules, Gauge gauge, RowSink log) {
    this.rules = rules;
    this.gauge = gauge;
    this.log = log;
  }

  /** The newest reading. Any thread may ask. */
  public Optional<Reading> latest() {
    return Optional.ofNullable(latest);
  }

  /** The {@link System#nanoTime} at which every agent had started. */
  public OptionalLong firstStateAt() {
    return firstStateAt;
  }

  Optional<Ending> judge(Snapshot state) {
    Row row = gauge.measure(state);
    latest = new Reading(state, row);
    latestLogged = state.round() % rules.every() == 0 || state.round() == rules.rounds();
    if (latestLogged) {
      log.add(row);
    }
    double error = row.value(Column.PRIMAL_ERROR);
    if (state.round() == 0) {
      explodedError = EXPLOSION * (1 + gauge.scale() + error);
      firstStateAt = OptionalLong.of(System.nanoTime());
    }
    if (!(error <= explodedError)
        || !row.cells().values().stream().allMatch(cell -> Double.isFinite(cell.doubleValue()))) {
      return Optional.of(
          new Ending(Status.DIVERGED, "the iterates exploded; try a smaller algorithm.step"));
    }
    if (latestLogged && error <= rules.primalError().orElse(-1)) {
      return Optional.of(new Ending(Status.CONVERGED, "stop.primal-error was met"));
    }
    return state.round() == rules.rounds()
        ? Optional.of(new Ending(Status.FINISHED, "stop.rounds was reached"))
        : Optional.empty();
  }

  void flush() {
    log.flush();
  }

  /** Ends the log, so that the last complete round has a row. */
  Outcome conclude(Ending ending) {
    try {
      latest().filter(reading -> !latestLogged).ifPresent(reading -> log.add(reading.row()));
      log.flush();
      return new Outcome(ending, latest());
    } catch (UncheckedIOException failure) {
      return new Outcome(
          ending.status() == Status.FAILED
              ? ending
              : Ending.failure("cannot write the log", failure),
          latest());
    }
  }
}
