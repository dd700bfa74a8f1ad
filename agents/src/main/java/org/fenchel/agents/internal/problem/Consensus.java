package org.fenchel.agents.internal.problem;

import java.util.ArrayList;
import java.util.List;

/**
 * Problem (1) of Wu and Lu: the agents must agree on the x that minimizes the sum of their
 * objectives.
 *
 * @param pooled that sum as one objective, for the centralized solve
 */
public record Consensus(List<LocalObjective> locals, LocalObjective pooled) {
  /** Shares {@code l2} equally among agents that own consecutive runs of the rows. */
  public static Consensus of(Rows rows, int[] rowsPerAgent, Penalty penalty, double l2) {
    double share = l2 / rowsPerAgent.length;
    List<LocalObjective> locals = new ArrayList<>(rowsPerAgent.length);
    int first = 0;
    for (int count : rowsPerAgent) {
      locals.add(new LocalObjective(new RowLoss(rows.slice(first, count), penalty), share, share));
      first += count;
    }
    return new Consensus(locals, new LocalObjective(new RowLoss(rows, penalty), l2, l2));
  }

  public int agents() {
    return locals.size();
  }

  public int dimension() {
    return pooled.dimension();
  }

  /** Each agent's L_i = 1/θ_i. */
  public double[] lipschitz() {
    return locals.stream().mapToDouble(local -> 1 / local.convexity()).toArray();
  }

  /** The rough number of operations in one round of local steps. */
  public double work() {
    return locals.stream().mapToDouble(local -> local.loss().work()).sum();
  }
}
