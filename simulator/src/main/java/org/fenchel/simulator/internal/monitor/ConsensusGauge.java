package org.fenchel.simulator.internal.monitor;

import java.util.Map;
import java.util.OptionalDouble;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.agents.internal.theory.Certificate;

/** Measures agents that must agree on x. */
record ConsensusGauge(Consensus problem, Optimum reference) implements Gauge {
  @Override
  public void measure(Snapshot state, Map<Column, Number> cells) {
    double dual = state.sum(state::dualValue);
    cells.put(Column.DUAL_OBJECTIVE, dual);
    cells.put(Column.DUAL_ERROR, dual + reference.objective());
    cells.put(Column.DUAL_RESIDUAL, Vectors.norm(state.totalW()));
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
    double dual = state.sum(state::dualValue);
    return Double.isFinite(dual)
        ? new Certificate(problem)
            .bound(
                state.meanX(), dual, state.sum(state::dualMagnitude), Vectors.norm(state.totalW()))
        : OptionalDouble.empty();
  }

  @Override
  public double scale() {
    return Vectors.norm(reference.x());
  }
}
