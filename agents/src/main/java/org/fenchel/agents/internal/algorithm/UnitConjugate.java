package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.internal.problem.Unit;
import org.fenchel.agents.internal.state.StateCodec;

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
    price(w, x, 1);
  }

  /** The multiplier must not outrun the late answers of neighbours, or it would oscillate. */
  @Override
  public void gradient(double[] w, double[] x, double share) {
    price(w, x, share / 4);
  }

  private void price(double[] w, double[] x, double pace) {
    double curvature = 2 * unit.quadratic();
    double shifted = w[0] + multiplier / curvature;
    double wanted = curvature * (shifted - unit.clip(shifted));
    multiplier = (1 - pace) * multiplier + pace * wanted;
    x[0] = curvature * w[0] + unit.linear() + wanted;
  }

  @Override
  public void exchange(StateCodec codec) {
    multiplier = codec.number(multiplier);
  }
}
