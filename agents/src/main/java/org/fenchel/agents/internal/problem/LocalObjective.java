package org.fenchel.agents.internal.problem;

import java.util.List;
import org.fenchel.agents.internal.linalg.Vectors;

/**
 * f(x) = loss(x) + l2/2 ‖x‖² + l1 ‖x‖₁, over the intersection of the constraints.
 *
 * @param convexity θ, the modulus of strong convexity
 */
public record LocalObjective(
    Loss loss, double l2, double l1, List<Constraint> constraints, double convexity) {
  public LocalObjective(Loss loss, double l2, double l1, List<Constraint> constraints) {
    this(loss, l2, l1, constraints, l2 + loss.convexity());
  }

  /** ‖x‖²/2 over the constraints. Its maximizer for w is the projection of w. */
  public static LocalObjective distance(int dimension, List<Constraint> constraints) {
    return new LocalObjective(Loss.none(dimension), 1, 0, constraints);
  }

  public int dimension() {
    return loss.dimension();
  }

  public boolean isSmooth() {
    return l1 == 0 && loss.isSmooth();
  }

  /** The value, whether or not x meets the constraints. */
  public double value(double[] x) {
    return loss.value(x) + regularizer(x);
  }

  public double regularizer(double[] x) {
    return l2 / 2 * Vectors.dot(x, x) + (l1 == 0 ? 0 : l1 * Vectors.sumOfSizes(x));
  }

  /** An upper bound on the value within {@code radius} of {@code center}. */
  public double boundOnBall(double[] center, double radius) {
    double farthest = Vectors.norm(center) + radius;
    return loss.boundOnBall(center, radius)
        + l2 / 2 * farthest * farthest
        + l1 * (Vectors.sumOfSizes(center) + radius * Math.sqrt(center.length));
  }
}
