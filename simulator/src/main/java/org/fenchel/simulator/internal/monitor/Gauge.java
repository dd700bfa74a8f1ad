package org.fenchel.simulator.internal.monitor;

import java.util.EnumMap;
import java.util.Map;
import org.fenchel.agents.internal.linalg.Sum;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.solver.Optimum;

/** Turns the agents' state into a row. Sums run in agent order, so rows are repeatable. */
public final class Gauge {
  private final Optimum reference;

  public Gauge(Optimum reference) {
    this.reference = reference;
  }

  Row measure(Snapshot state) {
    double[] mean = state.meanX();
    Sum primal = new Sum();
    Sum dual = new Sum();
    double distance = 0;
    double spread = 0;
    for (int agent = 0; agent < state.agents(); agent++) {
      primal.add(state.value(agent));
      dual.add(state.dualValue(agent));
      distance += Math.sqrt(state.squaredDistance(agent, reference.x()));
      spread += state.squaredDistance(agent, mean);
    }
    Map<Column, Number> cells = new EnumMap<>(Column.class);
    cells.put(Column.ROUND, (long) state.round());
    cells.put(Column.DUAL_OBJECTIVE, dual.value());
    cells.put(Column.DUAL_ERROR, dual.value() + reference.objective());
    cells.put(Column.PRIMAL_OBJECTIVE, primal.value());
    cells.put(Column.PRIMAL_ERROR, distance / state.agents());
    cells.put(Column.CONSENSUS_ERROR, Math.sqrt(spread));
    cells.put(Column.DUAL_RESIDUAL, Vectors.norm(state.totalW()));
    cells.put(Column.MESSAGES, state.messages());
    cells.put(Column.FLOATS, state.floats());
    cells.put(Column.LOST, 0L);
    return new Row(cells);
  }

  /** The size of the answer, against which an error counts as exploded. */
  double scale() {
    return Vectors.norm(reference.x());
  }
}
