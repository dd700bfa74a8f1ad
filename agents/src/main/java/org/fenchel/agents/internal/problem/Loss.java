package org.fenchel.agents.internal.problem;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.agents.internal.linalg.DenseRows;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.Rows;

/** The convex part of an objective that comes from an agent's own data. */
public sealed interface Loss permits DataLoss, QuadraticLoss, SuppliedLoss, SummedLoss {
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

  /** How many outer products its Hessian is the sum of, if it has {@link #data}. */
  default int outerProducts() {
    return rowCount();
  }

  default Optional<Rows> data() {
    return Optional.empty();
  }

  default Set<Feature> features() {
    return Set.of();
  }

  /** Whether it has so many rows that what follows from them is worth keeping. */
  default boolean isLarge() {
    return false;
  }

  /** The sum of these, which are all of its own type. */
  Loss join(List<Loss> all);

  /** As {@link LocalPart#nearby}. */
  default Loss nearby() {
    return this;
  }

  default Loss detached() {
    return this;
  }

  /** Adds an unbiased estimate of the gradient from so many distinct rows, if it has more. */
  default void addSampledGradient(
      int size, Supplier<UniformRandomProvider> random, double[] x, double[] gradient) {
    addGradient(x, gradient);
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
