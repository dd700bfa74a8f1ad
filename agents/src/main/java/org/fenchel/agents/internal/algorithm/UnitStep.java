package org.fenchel.agents.internal.algorithm;

import java.util.Arrays;
import org.fenchel.agents.internal.linalg.BoxQuadratic;
import org.fenchel.agents.internal.linalg.PackedSymmetric;
import org.fenchel.agents.internal.linalg.SymmetricMatrix;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Unit;
import org.fenchel.agents.internal.state.StateCodec;

/** For a unit, x is its prices, and f′(x) its output at those, which always keeps the limits. */
final class UnitStep implements ImplicitStep {
  private final Unit unit;
  private double[] penalty = {};
  private double[] inverse = {};

  UnitStep(Unit unit) {
    this.unit = unit;
  }

  @Override
  public void penalize(SymmetricMatrix matrix) {
    penalty = matrix.values();
    inverse = invert(penalty);
  }

  private double[] invert(double[] matrix) {
    return PackedSymmetric.invert(
        BoxQuadratic.factorFree(matrix, new boolean[unit.resources()]), unit.resources());
  }

  /** Px + y = z, so the output y minimizes the cost plus (y − z)ᵀP⁻¹(y − z)/2. */
  @Override
  public void minimize(double[] z, double[] x) {
    if (x.length == 1) {
      double output =
          unit.clip(
              0,
              (z[0] - penalty[0] * unit.linear()[0]) / (1 + 2 * unit.quadratic()[0] * penalty[0]));
      x[0] = (z[0] - output) / penalty[0];
      return;
    }
    double[] hessian = unit.hessian();
    Vectors.addScaled(hessian, 1, inverse);
    double[] pull = Vectors.scaled(-1, unit.linear());
    PackedSymmetric.addProduct(inverse, z, pull);
    Arrays.fill(x, 0);
    PackedSymmetric.addProduct(
        inverse,
        Vectors.difference(z, BoxQuadratic.minimize(hessian, pull, unit.min(), unit.max())),
        x);
  }

  @Override
  public SymmetricMatrix curvature(double[] x, double sharpness) {
    return new SymmetricMatrix.Full(invert(unit.hessian()));
  }

  @Override
  public void exchange(StateCodec codec) {}
}
