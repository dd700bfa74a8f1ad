package org.fenchel.agents.internal.problem;

import org.fenchel.agents.internal.linalg.Vectors;

/**
 * f(x) = loss(x) + l2/2 ‖x‖².
 *
 * @param convexity θ, the modulus of strong convexity
 */
public record LocalObjective(Loss loss, double l2, double convexity) {
  public int dimension() {
    return loss.dimension();
  }

  public double value(double[] x) {
    return loss.value(x) + l2 / 2 * Vectors.dot(x, x);
  }
}
