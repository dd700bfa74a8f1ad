package org.fenchel.agents.internal.problem;

/** A generator that costs quadratic · w² + linear · w + constant to run at w, from min to max. */
public record Unit(double quadratic, double linear, double constant, double min, double max)
    implements LocalPart {
  public double cost(double w) {
    return (quadratic * w + linear) * w + constant;
  }

  public double clip(double w) {
    return Math.max(min, Math.min(max, w));
  }

  /** The output at which the unit earns most, at this price. */
  public double outputAt(double price) {
    return clip((price - linear) / (2 * quadratic));
  }

  /** L_i: the curvature of the cost, and as much again for the multiplier of the limits. */
  public double lipschitz() {
    return 4 * quadratic;
  }
}
