package org.fenchel.simulator.internal.monitor;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.solver.Optimum;

/** Measures agents that must agree on x. */
record ConsensusGauge(
    Consensus problem, Optimum reference, Function<Snapshot, OptionalDouble> certificate)
    implements Gauge {
  @Override
  public void measure(Snapshot state, Map<Column, Number> cells) {
    if (state.layout().dual()) {
      double dual = state.sum(state::dualValue);
      cells.put(Column.DUAL_OBJECTIVE, dual);
      cells.put(Column.DUAL_ERROR, dual + reference.objective());
      cells.put(Column.DUAL_RESIDUAL, Vectors.norm(state.totalW()));
    }
    cells.put(Column.PRIMAL_OBJECTIVE, state.sum(state::value));
    cells.put(
        Column.PRIMAL_ERROR,
        state.sum(agent -> Math.sqrt(state.squaredDistance(agent, reference.x())))
            / state.agents());
  }

  @Override
  public double[] solution(Snapshot state) {
    return state.meanX();
  }

  @Override
  public OptionalDouble errorBound(Snapshot state) {
    return certificate.apply(state);
  }

  @Override
  public boolean agreeOnWrongPoint(Snapshot state, Row row) {
    // Primal methods agree long before they arrive, so for them only near-perfect agreement tells.
    double error = row.value(Column.PRIMAL_ERROR);
    return error > 1e-10 * (1 + scale())
        && row.value(Column.CONSENSUS_ERROR) / Math.sqrt(state.agents())
            < (state.layout().dual() ? 0.1 : 1e-4) * error;
  }

  @Override
  public double scale() {
    return Vectors.norm(reference.x());
  }
}
