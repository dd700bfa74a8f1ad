package org.fenchel.simulator.internal.monitor;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.problem.Unit;
import org.fenchel.agents.internal.solver.LocalSolver;
import org.fenchel.agents.internal.solver.SolverException;

/**
 * Gives the state that the agents would have if no flow were in flight. Its w_i have the right sum,
 * so only there is D a bound on the optimum.
 */
record Settlement(Problem problem, IntFunction<double[]> start) {
  /** Empty where D is not finite at every w, or cannot be found at this one. */
  Optional<Snapshot> of(Snapshot state) {
    if (state.netFlows().length == 0) {
      return Optional.of(state);
    }
    try {
      return problem.isStronglyConvex() ? Optional.of(settle(state)) : Optional.empty();
    } catch (SolverException | ArithmeticException tooFlat) {
      return Optional.empty();
    }
  }

  private Snapshot settle(Snapshot state) {
    StateLayout layout = state.layout();
    double[] states = state.states().clone();
    for (int place = 0; place < state.agents(); place++) {
      int agent = state.number(place);
      double[] w = start.apply(agent).clone();
      Arrays.setAll(w, c -> w[c] + state.netFlows()[agent * w.length + c]);
      if (Arrays.equals(w, 0, w.length, states, layout.wAt(place), layout.wAt(place) + w.length)) {
        continue;
      }
      System.arraycopy(w, 0, states, layout.wAt(place), w.length);
      if (problem.part(place) instanceof LocalObjective objective) {
        double[] x = state.x(place);
        LocalSolver.of(objective).maximize(w, x);
        System.arraycopy(x, 0, states, layout.xAt(place), x.length);
        states[layout.valueAt(place)] = objective.value(x);
      } else {
        states[layout.valueAt(place)] = ((Unit) problem.part(place)).cost(w[0]);
      }
    }
    return Snapshot.of(state.round(), layout, states);
  }
}
