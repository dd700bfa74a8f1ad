package org.fenchel.agents.internal.linalg;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Solves a positive definite system from products alone, with its diagonal as the preconditioner.
 */
final class ConjugateGradients {
  /** The Newton steps around the solve refine what is left. */
  private static final double TOLERANCE = 1e-10;

  private ConjugateGradients() {}

  /** Overwrites b with the solution. */
  static void solve(UnaryOperator<double[]> matrix, double[] diagonal, double[] b) {
    double[] residual = b.clone();
    double[] direction = new double[b.length];
    Arrays.setAll(direction, c -> residual[c] / diagonal[c]);
    Arrays.fill(b, 0);
    double size = Vectors.dot(residual, direction);
    double goal = TOLERANCE * TOLERANCE * size;
    for (int count = 0; size > goal; count++) {
      if (count > 10 * b.length) {
        throw new ArithmeticException(
            "conjugate gradients did not converge; standardize the features or raise l2");
      }
      double[] product = matrix.apply(direction);
      double length = size / Vectors.dot(direction, product);
      Vectors.addScaled(b, length, direction);
      Vectors.addScaled(residual, -length, product);
      double next = 0;
      for (int c = 0; c < b.length; c++) {
        next += residual[c] * residual[c] / diagonal[c];
      }
      for (int c = 0; c < b.length; c++) {
        direction[c] = residual[c] / diagonal[c] + next / size * direction[c];
      }
      size = next;
    }
  }
}
