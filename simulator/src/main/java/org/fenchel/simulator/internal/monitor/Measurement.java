package org.fenchel.simulator.internal.monitor;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.fenchel.agents.internal.autonomy.Decisions;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.monitor.state.Snapshot;

/**
 * A state, the row measured from it, and the metrics that were used.
 *
 * @param arrival the row from which the accuracy rule has held, if it holds
 * @param risingFrom the row with the least error, if the error is rising
 * @param trend present only in the last of a run
 */
public record Measurement(
    Snapshot state,
    Row row,
    Metrics metrics,
    double[] solution,
    Optional<Row> arrival,
    Optional<Row> risingFrom,
    Optional<Trend> trend) {
  Measurement with(Trend found) {
    return new Measurement(state, row, metrics, solution, arrival, risingFrom, Optional.of(found));
  }

  /** The agents' own certificate if they stopped on it, and otherwise the monitor's. */
  public OptionalDouble errorBound() {
    return unlessLost(
            () ->
                state
                    .decisions()
                    .filter(agreed -> agreed.met() == Decisions.Rule.CERTIFIED)
                    .map(agreed -> OptionalDouble.of(agreed.bound()))
                    .orElseGet(() -> metrics.errorBound(state)))
        .orElse(OptionalDouble.empty());
  }

  public Optional<Integer> startRound() {
    return unlessLost(state::startRound).flatMap(round -> round);
  }

  /** As {@link Metrics#agreeOnWrongPoint}. */
  public boolean agreeOnWrongPoint() {
    return metrics.reference().isPresent()
        && state.isWhole()
        && unlessLost(() -> metrics.agreeOnWrongPoint(state, row)).orElse(false);
  }

  /** Those of a model on the test rows, if there are any. */
  public Optional<Map<String, Number>> scores(double[] x) {
    return metrics.test().flatMap(test -> unlessLost(() -> test.scores(x)));
  }

  /** A run that has lost a worker still gets a summary. */
  private static <T> Optional<T> unlessLost(Supplier<T> figure) {
    try {
      return Optional.of(figure.get());
    } catch (WorkerLost lost) {
      return Optional.empty();
    }
  }

  /** A state that has at least these agents at hand, unless they are absent. */
  public Snapshot statesOf(int[] agents) {
    return state.remote().isPresent() ? state.select(agents) : state;
  }
}
