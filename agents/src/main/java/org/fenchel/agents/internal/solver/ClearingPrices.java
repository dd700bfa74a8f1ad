package org.fenchel.agents.internal.solver;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.BoxQuadratic;
import org.fenchel.agents.internal.linalg.PackedSymmetric;
import org.fenchel.agents.internal.linalg.Sum;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Allocation;
import org.fenchel.agents.internal.problem.Unit;

/** The prices at which the units of an allocation supply its total. */
record ClearingPrices(Allocation allocation) {
  private static final int MOST_STEPS = 500;

  /** Keeps Newton's matrix regular where every unit is at a limit. */
  private static final double DAMPING = 1e-9;

  double[] find() {
    double[] prices =
        IntStream.range(0, allocation.dimension()).mapToDouble(this::bisect).toArray();
    return allocation.units().stream().allMatch(Unit::isSeparable) ? prices : newton(prices);
  }

  private double demand(int c) {
    return Math.max(allocation.least(c), Math.min(allocation.most(c), allocation.total()[c]));
  }

  /**
   * One resource by itself, to the last digit. Where a range of prices meets the demand, this is
   * the lowest.
   */
  private double bisect(int c) {
    double demand = demand(c);
    if (demand <= allocation.least(c)) {
      return marginalCosts(c, unit -> unit.min()[c]).getMin();
    }
    // At the equal share's marginal costs, pulled within each unit's limits, the bracket starts
    // near.
    DoubleSummaryStatistics near =
        marginalCosts(c, unit -> unit.clip(c, allocation.total()[c] / allocation.agents()));
    DoubleUnaryOperator supply = price -> allocation.sum(unit -> unit.outputAt(c, price));
    double low = near.getMin();
    double high = near.getMax();
    for (double stride = 1; supply.applyAsDouble(low) > demand; stride *= 2) {
      low -= stride;
    }
    for (double stride = 1; supply.applyAsDouble(high) < demand; stride *= 2) {
      high += stride;
    }
    return firstBetween(low, high, price -> supply.applyAsDouble(price) >= demand);
  }

  private DoubleSummaryStatistics marginalCosts(int c, ToDoubleFunction<Unit> output) {
    return allocation.units().stream()
        .mapToDouble(unit -> 2 * unit.entry(c, c) * output.applyAsDouble(unit) + unit.linear()[c])
        .summaryStatistics();
  }

  private static double firstBetween(double low, double high, DoublePredicate enough) {
    for (double middle = (low + high) / 2;
        middle > low && middle < high;
        middle = (low + high) / 2) {
      if (enough.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /**
   * Supply is piecewise linear in the prices, so Newton's method ends once it has the right piece.
   */
  private double[] newton(double[] start) {
    double[] prices = start;
    double[] best = start;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0, idle = 0;
        step < MOST_STEPS && least > 0 && (idle < 3 || least > 1e-9);
        step++) {
      List<double[]> outputs = outputsAt(prices);
      double[] shortage = shortage(outputs);
      double size =
          IntStream.range(0, prices.length)
              .mapToDouble(c -> Math.abs(shortage[c]) / scale(c, outputs))
              .max()
              .orElseThrow();
      idle = size < least / 2 ? 0 : idle + 1;
      if (size < least) {
        least = size;
        best = prices;
      }
      PackedSymmetric.solve(
          BoxQuadratic.factorFree(elasticity(outputs), new boolean[prices.length]), shortage);
      prices = along(prices, shortage);
    }
    if (!(least <= 1e-9)) {
      throw new SolverException("no prices were found at which the units meet the total");
    }
    return best;
  }

  private double scale(int c, List<double[]> outputs) {
    return outputs.stream()
            .mapToDouble(output -> Math.abs(output[c]) + 1e-3 * Vectors.largest(output))
            .sum()
        + Double.MIN_NORMAL;
  }

  private List<double[]> outputsAt(double[] prices) {
    return allocation.units().stream().map(unit -> unit.outputAt(prices)).toList();
  }

  private double[] shortage(List<double[]> outputs) {
    return IntStream.range(0, allocation.dimension())
        .mapToDouble(
            c -> {
              Sum supply = new Sum();
              outputs.forEach(output -> supply.add(output[c]));
              return demand(c) - supply.value();
            })
        .toArray();
  }

  /** The derivative of the supply by the prices. */
  private double[] elasticity(List<double[]> outputs) {
    int resources = allocation.dimension();
    double[] sum = new double[PackedSymmetric.length(resources)];
    for (int agent = 0; agent < outputs.size(); agent++) {
      Unit unit = allocation.units().get(agent);
      boolean[] held = new boolean[resources];
      for (int c = 0; c < resources; c++) {
        held[c] = outputs.get(agent)[c] == unit.min()[c] || outputs.get(agent)[c] == unit.max()[c];
      }
      double[] inverse =
          PackedSymmetric.invert(BoxQuadratic.factorFree(unit.hessian(), held), resources);
      for (int c = 0; c < resources; c++) {
        int at = PackedSymmetric.diagonal(c);
        inverse[at] = held[c] ? DAMPING / unit.entry(c, c) : inverse[at];
      }
      Vectors.addScaled(sum, 1, inverse);
    }
    return sum;
  }

  /** Goes as far along a step as the dual objective improves. */
  private double[] along(double[] prices, double[] step) {
    DoubleFunction<double[]> at =
        share ->
            IntStream.range(0, prices.length)
                .mapToDouble(c -> prices[c] + share * step[c])
                .toArray();
    DoublePredicate past = share -> Vectors.dot(step, shortage(outputsAt(at.apply(share)))) <= 0;
    double high = 1;
    while (high > DAMPING * DAMPING && past.test(high / 2)) {
      high /= 2;
    }
    // The whole step is taken if the objective still improves at its end.
    return at.apply(!past.test(high) ? high : firstBetween(high / 2, high, past));
  }
}
