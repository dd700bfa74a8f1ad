package org.fenchel.agents.internal.algorithm;

import java.util.Arrays;
import org.fenchel.agents.LocalProblem;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.LocalObjective;

/** An agent's objective, as a primal algorithm sees it. */
record Oracle(int agent, LocalObjective objective) implements LocalProblem {
  @Override
  public int dimension() {
    return objective.dimension();
  }

  @Override
  public double value(double[] x) {
    return objective.value(x);
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    Vectors.writeScaled(gradient, objective.l2(), x);
    for (int c = 0; objective.l1() > 0 && c < x.length; c++) {
      gradient[c] += objective.l1() * Math.signum(x[c]);
    }
    objective.loss().addGradient(x, gradient);
  }

  @Override
  public double[] project(double[] z) {
    boolean inside =
        objective.constraints().stream().allMatch(constraint -> constraint.depth(z) >= 0);
    return inside
        ? z.clone()
        : maximizer(LocalObjective.distance(z.length, objective.constraints()), z, z);
  }

  @Override
  public double[] proximal(double[] z, double step) {
    LocalObjective stiffened =
        new LocalObjective(
            objective.loss(),
            objective.l2() + 1 / step,
            objective.l1(),
            objective.constraints(),
            objective.convexity() + 1 / step);
    return maximizer(stiffened, Arrays.stream(z).map(entry -> entry / step).toArray(), z);
  }

  private static double[] maximizer(LocalObjective objective, double[] w, double[] guess) {
    double[] x = guess.clone();
    new ObjectiveConjugate(objective).gradient(w, x);
    return x;
  }
}
