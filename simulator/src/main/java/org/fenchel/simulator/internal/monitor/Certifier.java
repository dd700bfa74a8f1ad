package org.fenchel.simulator.internal.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.fenchel.agents.internal.algorithm.ObjectiveConjugate;
import org.fenchel.agents.internal.async.Ledger;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.theory.Certificate;

/** Applies the duality-gap certificate to a snapshot. */
record Certifier(Consensus problem, IntFunction<double[]> start) {
  /** For w_i that sum to 0. */
  OptionalDouble ofIterates(Snapshot state) {
    double dual = state.sum(state::dualValue);
    return Double.isFinite(dual)
        ? new Certificate(problem)
            .bound(
                state.meanX(), dual, state.sum(state::dualMagnitude), Vectors.norm(state.totalW()))
        : OptionalDouble.empty();
  }

  /**
   * Certifies the w that the owners' ledgers give, which does sum to 0, and adds the distance to
   * it.
   */
  OptionalDouble ofLedgers(Snapshot state) {
    AsyncState async = state.async().orElseThrow();
    List<double[]> settled =
        Arrays.stream(async.present()).mapToObj(agent -> start.apply(agent).clone()).toList();
    for (int place = 0; place < state.agents(); place++) {
      for (Ledger.Entry entry : async.ledgers().get(state.number(place))) {
        int other = Arrays.binarySearch(async.present(), entry.other());
        if (other > place) {
          Vectors.addScaled(settled.get(place), -1, entry.total());
          Vectors.addScaled(settled.get(other), 1, entry.total());
        }
      }
    }
    StateLayout layout = state.layout();
    double[] states = state.states().clone();
    double squaredDistance = 0;
    for (int place = 0; place < state.agents(); place++) {
      double[] x = Arrays.copyOfRange(states, layout.xAt(place), layout.wAt(place));
      new ObjectiveConjugate(problem.locals().get(place)).gradient(settled.get(place), x);
      squaredDistance += state.squaredDistance(place, x);
      states[layout.valueAt(place)] = problem.locals().get(place).value(x);
      System.arraycopy(x, 0, states, layout.xAt(place), x.length);
      System.arraycopy(settled.get(place), 0, states, layout.wAt(place), x.length);
    }
    double distance = Math.sqrt(squaredDistance);
    return ofIterates(Snapshot.of(state.round(), layout, states)).stream()
        .map(bound -> bound + distance)
        .findFirst();
  }
}
