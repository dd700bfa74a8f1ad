package org.fenchel.agents.internal.problem;

/** The part of an objective that comes from an agent's own data. */
public sealed interface Loss permits RowLoss {
  int dimension();

  double value(double[] x);

  void addGradient(double[] x, double[] gradient);

  /** Adds the gradient and the Hessian, which is a {@link Triangle}. */
  void addDerivatives(double[] x, double[] gradient, double[] hessian);

  /** A bound r such that the Hessian changes by at most a factor of exp(r) along the step. */
  double reach(double[] step);

  /** The rough number of operations in {@link #addDerivatives}. */
  double work();
}
