package org.fenchel.agents.internal.problem;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fenchel.agents.internal.linalg.Sum;

/**
 * Remark 1 of Wu and Lu: share a total of each resource among units at the least cost. x_i holds
 * marginal prices.
 */
public record Allocation(List<Unit> units, double[] total) implements Problem {
  @Override
  public int agents() {
    return units.size();
  }

  @Override
  public int dimension() {
    return total.length;
  }

  @Override
  public double[] lipschitz() {
    return units.stream().mapToDouble(Unit::lipschitz).toArray();
  }

  @Override
  public double work() {
    return 20 * sum(unit -> unit.quadratic().length * (unit.isSeparable() ? 1.0 : dimension()));
  }

  public double sum(ToDoubleFunction<Unit> part) {
    Sum sum = new Sum();
    units.forEach(unit -> sum.add(part.applyAsDouble(unit)));
    return sum.value();
  }

  /** The least that the units can supply of a resource. */
  public double least(int resource) {
    return sum(unit -> unit.min()[resource]);
  }

  public double most(int resource) {
    return sum(unit -> unit.max()[resource]);
  }

  @Override
  public LocalPart part(int agent) {
    return units.get(agent);
  }
}
