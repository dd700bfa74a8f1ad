package org.fenchel.agents;

/** A convex function with two derivatives everywhere. Several threads may call it at once. */
public interface SmoothFunction {
  double value(double[] x);

  double[] gradient(double[] x);

  double[][] hessian(double[] x);
}
