package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.internal.problem.Unit;

/**
 * A unit's marginal price. A multiplier, updated with every call, enforces its limits in the end.
 */
public final class UnitConjugate implements Conjugate {
  private final Unit unit;
  private double multiplier;

  public UnitConjugate(Unit unit) {
    this.unit = unit;
  }

  @Override
  public double lipschitz() {
    return unit.lipschitz();
  }

  @Override
  public void gradient(double[] w, double[] x) {
    double curvature = 2 * unit.quadratic();
    double shifted = w[0] + multiplier / curvature;
    multiplier = curvature * (shifted - unit.clip(shifted));
    x[0] = curvature * w[0] + unit.linear() + multiplier;
  }
}
