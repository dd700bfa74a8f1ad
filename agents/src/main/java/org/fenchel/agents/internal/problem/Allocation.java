package org.fenchel.agents.internal.problem;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fenchel.agents.internal.linalg.Sum;

/** Remark 1 of Wu and Lu: share a demand among units at the least cost. x_i is a marginal price. */
public record Allocation(List<Unit> units, double demand) implements Problem {
  @Override
  public int agents() {
    return units.size();
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public double[] lipschitz() {
    return units.stream().mapToDouble(Unit::lipschitz).toArray();
  }

  @Override
  public double[] total() {
    return new double[] {demand};
  }

  @Override
  public double work() {
    return 20.0 * units.size();
  }

  public double sum(ToDoubleFunction<Unit> part) {
    Sum sum = new Sum();
    units.forEach(unit -> sum.add(part.applyAsDouble(unit)));
    return sum.value();
  }

  @Override
  public LocalPart part(int agent) {
    return units.get(agent);
  }
}
