package org.fenchel.agents.internal.solver;

import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.problem.Unit;

/**
 * The reference solution x* and its objective F*, from a centralized solve. Agents never see it.
 */
public record Optimum(double[] x, double objective) {
  /** For an allocation, x* is the price and F* the least cost. */
  public static Optimum of(Problem problem) {
    return of(problem, new double[problem.dimension()]);
  }

  /** The same, starting from the optimum of a problem that is much like this one. */
  public static Optimum of(Problem problem, double[] guess) {
    if (problem instanceof Allocation allocation) {
      double price = clearingPrice(allocation);
      return new Optimum(
          new double[] {price}, allocation.sum(unit -> unit.cost(unit.outputAt(price))));
    }
    LocalObjective pooled = ((Consensus) problem).pooled();
    double[] x =
        pooled.isStronglyConvex() ? guess.clone() : new ProximalPoint(pooled).onlyMinimizer();
    if (pooled.isStronglyConvex()) {
      LocalSolver.of(pooled).maximize(new double[x.length], x);
    }
    return new Optimum(x, pooled.value(x));
  }

  /** Bisects to the last digit. Where a range of prices meets the demand, this is the lowest. */
  private static double clearingPrice(Allocation allocation) {
    // At the equal share's marginal costs, pulled within each unit's limits, the bracket starts
    // near.
    DoubleSummaryStatistics near =
        allocation.units().stream()
            .mapToDouble(
                unit ->
                    2 * unit.quadratic() * unit.clip(allocation.demand() / allocation.agents())
                        + unit.linear())
            .summaryStatistics();
    DoubleUnaryOperator supply = price -> allocation.sum(unit -> unit.outputAt(price));
    double demand =
        Math.max(
            allocation.sum(Unit::min), Math.min(allocation.sum(Unit::max), allocation.demand()));
    double low = near.getMin();
    double high = near.getMax();
    for (double stride = 1; supply.applyAsDouble(low) > demand; stride *= 2) {
      low -= stride;
    }
    for (double stride = 1; supply.applyAsDouble(high) < demand; stride *= 2) {
      high += stride;
    }
    for (double middle = (low + high) / 2;
        middle > low && middle < high;
        middle = (low + high) / 2) {
      if (supply.applyAsDouble(middle) < demand) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return demand > allocation.sum(Unit::min)
        ? high
        : allocation.units().stream()
            .mapToDouble(unit -> 2 * unit.quadratic() * unit.min() + unit.linear())
            .min()
            .orElseThrow();
  }
}
