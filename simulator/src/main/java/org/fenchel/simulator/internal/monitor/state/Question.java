package org.fenchel.simulator.internal.monitor.state;

import java.util.Arrays;
import java.util.Optional;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.linalg.ExactSums;
import org.fenchel.agents.internal.linalg.Vectors;

/** Sums over agents that a row needs. Each machine works them out for the agents that it holds. */
public sealed interface Question {
  ExactSums answer(Snapshot state, Settlement settlement);

  /**
   * What every row starts from.
   *
   * @param optimum empty without a reference
   * @param solves whether D is wanted even if it takes solves
   */
  record Overview(double[] optimum, boolean solves) implements Question {
    public static final int AGENTS = 0;
    public static final int VALUE = 1;
    public static final int ERROR = 2;
    public static final int DUAL = 3;

    /** Above 0 if D was not found. */
    public static final int UNSETTLED = 4;

    /** From here on lie x, w and the surplus, as far as the method has them. */
    private static final int VECTORS = 5;

    @Override
    public ExactSums answer(Snapshot state, Settlement settlement) {
      StateLayout layout = state.layout();
      int length = vectors(layout) * layout.dimension();
      ExactSums sums = new ExactSums(VECTORS + length);
      Optional<Snapshot> settled =
          layout.dual() && !layout.hasSurplus() && (solves || settlement.isSettled(state))
              ? settlement.of(state)
              : Optional.empty();
      sums.add(AGENTS, state.agents());
      sums.add(UNSETTLED, settled.isEmpty() ? 1 : 0);
      for (int place = 0, agents = state.agents(); place < agents; place++) {
        sums.add(VALUE, state.value(place));
        sums.add(ERROR, Math.sqrt(state.squaredDistance(place, optimum)));
        sums.add(DUAL, settled.isEmpty() ? 0 : settled.get().dualValue(place));
        sums.add(VECTORS, state.states(), layout.xAt(place), length);
      }
      return sums;
    }

    private static int vectors(StateLayout layout) {
      return layout.hasSurplus() ? 3 : layout.dual() ? 2 : 1;
    }

    public static double[] meanX(ExactSums sums, StateLayout layout) {
      double[] mean = sums.values(VECTORS, layout.dimension());
      double agents = sums.value(AGENTS);
      Arrays.setAll(mean, c -> mean[c] / agents);
      return mean;
    }

    /** Σ w_i, with any surplus. */
    public static double[] totalW(ExactSums sums, StateLayout layout) {
      int dimension = layout.dimension();
      double[] total = sums.values(VECTORS + dimension, dimension);
      if (layout.hasSurplus()) {
        Vectors.addScaled(total, 1, sums.values(VECTORS + 2 * dimension, dimension));
      }
      return total;
    }
  }

  /** How far the x_i are from a point. */
  record Distances(double[] point) implements Question {
    public static final int SQUARES = 0;
    public static final int NORMS = 1;

    @Override
    public ExactSums answer(Snapshot state, Settlement settlement) {
      ExactSums sums = new ExactSums(2);
      for (int place = 0, agents = state.agents(); place < agents; place++) {
        double square = state.squaredDistance(place, point);
        sums.add(SQUARES, square);
        sums.add(NORMS, Math.sqrt(square));
      }
      return sums;
    }
  }

  /**
   * What a certificate needs of the settled state. It is laid out like an {@link Overview}, with
   * the size of D's terms as the value, and the squared distances to the real x_i as the error.
   */
  record Settled() implements Question {
    @Override
    public ExactSums answer(Snapshot state, Settlement settlement) {
      int length = 2 * state.layout().dimension();
      ExactSums sums = new ExactSums(Overview.VECTORS + length);
      Optional<Snapshot> found = settlement.of(state);
      sums.add(Overview.AGENTS, state.agents());
      sums.add(Overview.UNSETTLED, found.isEmpty() ? 1 : 0);
      for (int place = 0; found.isPresent() && place < state.agents(); place++) {
        Snapshot settled = found.get();
        sums.add(Overview.VALUE, settled.dualMagnitude(place));
        sums.add(Overview.ERROR, state.squaredDistance(place, settled.x(place)));
        sums.add(Overview.DUAL, settled.dualValue(place));
        sums.add(Overview.VECTORS, settled.states(), state.layout().xAt(place), length);
      }
      return sums;
    }
  }
}
