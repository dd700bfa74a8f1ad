package org.fenchel.agents.internal.problem;

/** The loss of one row, as a convex function of its prediction z = aᵀx and its target y. */
public sealed interface Penalty {
  double value(double z, double y);

  /** The derivative in z. */
  double slope(double z, double y);

  /** The second derivative, given the slope at the same point so that no work is repeated. */
  double curvature(double z, double y, double slope);

  /** The curvature changes by at most a factor of exp(volatility · t) when z moves by t. */
  double volatility();

  /** log(1 + exp(−yz)) for y = ±1. It is finite and accurate for every finite z. */
  record Logistic() implements Penalty {
    @Override
    public double value(double z, double y) {
      return Math.max(0, -y * z) + Math.log1p(Math.exp(-Math.abs(z)));
    }

    @Override
    public double slope(double z, double y) {
      return -y / (1 + Math.exp(y * z));
    }

    @Override
    public double curvature(double z, double y, double slope) {
      return Math.abs(slope) * (1 - Math.abs(slope));
    }

    @Override
    public double volatility() {
      return 1;
    }
  }
}
