package org.fenchel.simulator.internal.monitor;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.solver.Optimum;

/** Measures units that share a demand. The dual objective is their total cost. */
record AllocationGauge(Allocation problem, Optimum reference) implements Gauge {
  @Override
  public void measure(Snapshot state, Map<Column, Number> cells) {
    double cost = state.sum(state::value);
    cells.put(Column.DUAL_OBJECTIVE, cost);
    cells.put(Column.DUAL_ERROR, cost - reference.objective());
    cells.put(Column.DUAL_RESIDUAL, Math.abs(state.totalW()[0] - problem.demand()));
    cells.put(
        Column.PRIMAL_ERROR,
        state.sum(
                agent ->
                    Math.abs(
                        state.w(agent, 0) - problem.units().get(agent).outputAt(reference.x()[0])))
            / state.agents());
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
    double priceError = Math.abs(state.meanX()[0] - reference.x()[0]);
    return row.value(Column.DUAL_RESIDUAL) > 1e-10 * (1 + scale())
        && row.value(Column.CONSENSUS_ERROR) / Math.sqrt(state.agents()) < 0.1 * priceError;
  }
}
