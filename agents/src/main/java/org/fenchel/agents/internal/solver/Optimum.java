package org.fenchel.agents.internal.solver;

import org.fenchel.agents.internal.problem.LocalObjective;

/** The reference solution x* and its objective F*. Agents never see it. */
public record Optimum(double[] x, double objective) {
  /** Solves the whole problem in one place. */
  public static Optimum of(LocalObjective pooled) {
    double[] x = new double[pooled.dimension()];
    LocalSolver.of(pooled).maximize(new double[x.length], x);
    return new Optimum(x, pooled.value(x));
  }
}
