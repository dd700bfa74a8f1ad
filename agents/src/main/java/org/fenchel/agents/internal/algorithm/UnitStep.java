package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.internal.linalg.SymmetricMatrix;
import org.fenchel.agents.internal.problem.Unit;
import org.fenchel.agents.internal.state.StateCodec;

/**
 * For a unit, x is its price, and f′(x) its output at that price, which always keeps the limits.
 */
final class UnitStep implements ImplicitStep {
  private final Unit unit;
  private double penalty;

  UnitStep(Unit unit) {
    this.unit = unit;
  }

  @Override
  public void penalize(SymmetricMatrix matrix) {
    penalty = matrix.values()[0];
  }

  @Override
  public void minimize(double[] z, double[] x) {
    double output =
        unit.clip((z[0] - penalty * unit.linear()) / (1 + 2 * unit.quadratic() * penalty));
    x[0] = (z[0] - output) / penalty;
  }

  @Override
  public SymmetricMatrix curvature(double[] x, double sharpness) {
    return new SymmetricMatrix.Full(new double[] {1 / (2 * unit.quadratic())});
  }

  @Override
  public void exchange(StateCodec codec) {}
}
