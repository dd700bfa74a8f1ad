package org.fenchel.agents.internal.problem;

import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Hessian;

/** The convex part of an objective that comes from an agent's own data. */
public sealed interface Loss permits RowLoss, QuadraticLoss, SuppliedLoss {
  /** The loss that is 0 everywhere. */
  static Loss none(int dimension) {
    return new RowLoss(
        new DenseRows(new double[0], new double[0], dimension), new ScalarLoss.Squares());
  }

  int dimension();

  /** The number of data rows behind it. */
  default int rowCount() {
    return 0;
  }

  double value(double[] x);

  /** Adds the gradient, or a subgradient. */
  void addGradient(double[] x, double[] gradient);

  /** Adds the gradient and the Hessian. */
  void addDerivatives(double[] x, double[] gradient, Hessian hessian);

  /** A bound r such that the Hessian changes by at most a factor of exp(r) along the step. */
  double reach(double[] step);

  boolean isSmooth();

  /** Whether the Hessian is the same everywhere. */
  boolean isQuadratic();

  /** The least curvature in any direction, anywhere. */
  double convexity();

  /** The largest curvature, as a scale for steps. */
  double smoothness();

  /** An upper bound on the loss within {@code radius} of {@code center}. */
  double boundOnBall(double[] center, double radius);

  /** The size of the terms behind {@link #value}, to which its rounding error is proportional. */
  double magnitude(double[] x);

  /** The rough number of operations in {@link #addDerivatives}. */
  double work();
}
