package org.fenchel.simulator.internal.monitor;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.solver.Optimum;

/** Measures units that share a demand. The dual objective is their total cost. */
record AllocationMetrics(Allocation problem, Optimum reference, Settlement settle)
    implements Metrics {
  @Override
  public Errors measure(Snapshot state, boolean logged) {
    Snapshot settled = settle.of(state).orElseThrow();
    double cost = settled.sum(settled::value);
    double error =
        state.sum(
            agent ->
                Math.abs(
                    state.w(agent, 0) - problem.units().get(agent).outputAt(reference.x()[0])));
    return new Errors(
        cost,
        cost - reference.objective(),
        Math.abs(state.totalW()[0] - problem.demand()),
        null,
        error / state.agents());
  }

  @Override
  public double[] solution(Snapshot state) {
    return IntStream.range(0, state.agents()).mapToDouble(agent -> state.w(agent, 0)).toArray();
  }

  @Override
  public OptionalDouble errorBound(Snapshot state) {
    return OptionalDouble.empty();
  }

  @Override
  public double scale() {
    return Math.abs(problem.demand());
  }

  @Override
  public boolean agreeOnWrongPoint(Snapshot state, Row row) {
    double price = Optimum.of(new Allocation(problem.units(), state.totalW()[0])).x()[0];
    return row.value(Column.DUAL_RESIDUAL) > 1e-10 * (1 + scale())
        && state.sum(agent -> Math.abs(state.x(agent, 0) - price))
            < 0.1 * state.sum(agent -> Math.abs(state.x(agent, 0) - reference.x()[0]));
  }
}
