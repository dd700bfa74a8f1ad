package org.fenchel.agents.internal.theory;

import java.util.Optional;
import java.util.function.IntFunction;
import org.fenchel.agents.internal.linalg.Sum;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.solver.Feasibility;
import org.fenchel.agents.internal.solver.LocalSolver;

/**
 * Rule (16): the rounds after which the stacked error is sure to be within a given accuracy.
 *
 * @param firstGap D(w⁰) + F(x′) for an interior point x′
 * @param dualSize the bound on ‖w*‖ that the rule adds to the largest ‖w‖
 */
public record RoundsRule(TheoremConstants constants, double firstGap, double dualSize) {
  /** Empty if the constraints have no interior. */
  public static Optional<RoundsRule> of(
      TheoremConstants constants, Consensus problem, IntFunction<double[]> start) {
    return Feasibility.interiorPoint(problem.dimension(), problem.pooled().constraints())
        .map(
            inside -> {
              Sum firstDual = new Sum();
              Sum highest = new Sum();
              double leastRadius = 1;
              for (int agent = 0; agent < problem.agents(); agent++) {
                LocalObjective local = problem.locals().get(agent);
                double radius =
                    local.constraints().stream()
                        .mapToDouble(constraint -> constraint.depth(inside))
                        .reduce(1, Math::min);
                leastRadius = Math.min(leastRadius, radius);
                highest.add(local.boundOnBall(inside, radius));
                double[] x = new double[inside.length];
                LocalSolver.of(local).maximize(start.apply(agent), x);
                firstDual.add(Vectors.dot(start.apply(agent), x) - local.value(x));
              }
              return new RoundsRule(
                  constants,
                  firstDual.value() + problem.pooled().value(inside),
                  (highest.value() + firstDual.value()) / leastRadius);
            });
  }

  /** The right side of (16), given the largest ‖w‖ at the starts of windows. */
  public double rounds(double accuracy, double largestNorm) {
    double agents = constants.agents();
    double window = constants.window();
    double delta = 1 / constants.steps().largest();
    double network =
        1.5
            * agents
            * (agents - 1)
            * window
            * ((agents - 1) * window * constants.lipschitz() + delta / constants.leastWeight());
    double gain =
        2 * constants.lipschitz() / (accuracy * accuracy) - (firstGap > 0 ? 1 / firstGap : 0);
    return Math.max(0, network * gain * (largestNorm + dualSize) * (largestNorm + dualSize));
  }
}
