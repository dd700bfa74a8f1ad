package org.fenchel.agents.internal.problem;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.fenchel.agents.internal.linalg.DenseHessian;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.linalg.LowRankHessian;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.Spectrum;
import org.fenchel.agents.internal.linalg.SymmetricMatrix;
import org.fenchel.agents.internal.linalg.Vectors;

/**
 * f(x) = loss(x) + l2/2 ‖x‖² + l1 ‖x‖₁, over the intersection of the constraints. The norms leave
 * out free intercepts.
 *
 * @param convexity θ, the modulus of strong convexity
 */
public record LocalObjective(
    Loss loss,
    double l2,
    double l1,
    List<Constraint> constraints,
    Intercepts intercepts,
    double convexity)
    implements LocalPart {
  /** The largest order of a matrix whose least eigenvalue is worth finding. */
  private static final int LARGEST_SPECTRUM = 500;

  public LocalObjective(Loss loss, double l2, double l1, List<Constraint> constraints) {
    this(loss, l2, l1, constraints, Intercepts.NONE);
  }

  public LocalObjective(
      Loss loss, double l2, double l1, List<Constraint> constraints, Intercepts intercepts) {
    this(loss, l2, l1, constraints, intercepts, convexity(loss, l2, intercepts));
  }

  private static double convexity(Loss loss, double l2, Intercepts intercepts) {
    int order = loss.dimension();
    if (intercepts.every() == 0) {
      return l2 + loss.convexity();
    }
    if (l2 == intercepts.l2() || !loss.isQuadratic() || order > LARGEST_SPECTRUM) {
      return intercepts.l2() + loss.convexity();
    }
    Hessian hessian = new DenseHessian(order);
    new LocalObjective(loss, l2, 0, List.of(), intercepts, 0).resetToRidge(hessian);
    loss.addDerivatives(new double[order], new double[order], hessian);
    return Math.max(0, Spectrum.smallest(hessian.packed(), order));
  }

  /** The weight of l2 on one coordinate. */
  public double l2(int c) {
    return intercepts.has(c) ? intercepts.l2() : l2;
  }

  public double l1(int c) {
    return intercepts.has(c) ? 0 : l1;
  }

  /** Overwrites a vector with the gradient of the l2 term. */
  public void writeRidge(double[] x, double[] gradient) {
    Vectors.writeScaled(gradient, l2, x);
    if (intercepts.every() > 0) {
      intercepts.within(x.length).forEach(c -> gradient[c] = intercepts.l2() * x[c]);
    }
  }

  /** Starts a Hessian over from that of the l2 term. */
  public void resetToRidge(Hessian hessian) {
    hessian.reset(l2);
    if (intercepts.every() > 0) {
      intercepts.within(dimension()).forEach(c -> hessian.addToDiagonal(c, intercepts.l2() - l2));
    }
  }

  /** ‖x‖²/2 over the constraints. Its maximizer for w is the projection of w. */
  public static LocalObjective distance(int dimension, List<Constraint> constraints) {
    return new LocalObjective(Loss.none(dimension), 1, 0, constraints);
  }

  @Override
  public LocalObjective nearby() {
    return new LocalObjective(loss.nearby(), l2, l1, constraints, intercepts, convexity);
  }

  @Override
  public LocalObjective detached() {
    return new LocalObjective(loss.detached(), l2, l1, constraints, intercepts, convexity);
  }

  @Override
  public <T> T match(Function<LocalObjective, T> objective, Function<AllocationUnit, T> unit) {
    return objective.apply(this);
  }

  @Override
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    features.addAll(loss.features());
    if (intercepts.every() > 0) {
      features.add(Feature.FREE_INTERCEPT);
    } else if (l2 > 0) {
      features.add(Feature.RIDGE);
    }
    if (l1 != 0) {
      features.add(Feature.L1);
    }
    if (!constraints.isEmpty()) {
      features.add(Feature.CONSTRAINTS);
    }
    if (!suppliedConstraints().isEmpty()) {
      features.add(Feature.SUPPLIED_CONSTRAINT);
    }
    return features;
  }

  List<Constraint> suppliedConstraints() {
    return constraints.stream().filter(Constraint.Supplied.class::isInstance).toList();
  }

  @Override
  public double lipschitz() {
    return 1 / convexity;
  }

  @Override
  public double work() {
    return loss.work() * (isSmooth() && constraints.isEmpty() ? 1 : 5);
  }

  @Override
  public double value(double[] x, double[] w) {
    return value(x);
  }

  /** Its θ follows. */
  @Override
  public LocalObjective with(Loss other) {
    return new LocalObjective(other, l2, l1, constraints, intercepts);
  }

  /** The same plus curvature · ‖x‖²/2. */
  public LocalObjective stiffened(double curvature) {
    return new LocalObjective(
        loss,
        l2 + curvature,
        l1,
        constraints,
        intercepts.stiffened(curvature),
        convexity + curvature);
  }

  @Override
  public int rowCount() {
    return loss.rowCount();
  }

  @Override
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

  /** The size of the terms behind {@link #value}, to which its rounding error is proportional. */
  public double magnitude(double[] x) {
    return loss.magnitude(x) + regularizer(x);
  }

  public double regularizer(double[] x) {
    double[] rest = intercepts.without(x);
    double sum = l2 / 2 * Vectors.dot(rest, rest) + (l1 == 0 ? 0 : l1 * Vectors.sumOfSizes(rest));
    return intercepts.l2() == 0
        ? sum
        : sum
            + intercepts.l2() / 2 * intercepts.within(x.length).mapToDouble(c -> x[c] * x[c]).sum();
  }

  /** An upper bound on the value within {@code radius} of {@code center}. */
  public double boundOnBall(double[] center, double radius) {
    double farthest = Vectors.norm(center) + radius;
    return loss.boundOnBall(center, radius)
        + l2 / 2 * farthest * farthest
        + l1 * (Vectors.sumOfSizes(center) + radius * Math.sqrt(center.length));
  }

  /**
   * The most outer products in the Hessian of a step, if those and a diagonal are all of it and are
   * few.
   */
  private OptionalInt lowRank(int further) {
    if (hasOnlyOuterProducts()) {
      int products = loss.outerProducts() + constraints.size() + further;
      return Hessian.isLowRank(dimension(), products)
          ? OptionalInt.of(products)
          : OptionalInt.empty();
    }
    return OptionalInt.empty();
  }

  /** Whether every Hessian is a diagonal plus outer products, which need not be multiplied out. */
  public boolean hasOnlyOuterProducts() {
    return loss.data().isPresent() && (constraints.isEmpty() || suppliedConstraints().isEmpty());
  }

  @Override
  public double hessianEntries() {
    return Math.pow(
            lowRank(0).isPresent()
                ? Math.min(lowRank(0).getAsInt(), LowRankHessian.LARGEST_FACTORED)
                : dimension(),
            2)
        / 2;
  }

  /** Room for the Hessian of a step. */
  public Hessian newHessian() {
    return lowRank(0).isPresent() ? new LowRankHessian(dimension()) : new DenseHessian(dimension());
  }

  /** The same, for a step that has a further matrix. */
  public Hessian newHessian(SymmetricMatrix further) {
    return further instanceof SymmetricMatrix.DiagonalPlusLowRank thin
            && lowRank(thin.rank()).isPresent()
        ? new LowRankHessian(dimension())
        : new DenseHessian(dimension());
  }

  /** For each coordinate, a curvature above 0 that has the scale of its feature. */
  public double[] scales() {
    double[] scales = new double[dimension()];
    if (loss.data().isPresent()) {
      Rows rows = loss.data().get();
      for (int row = 0; row < rows.count(); row++) {
        rows.visit(row, (c, feature) -> scales[c] += feature * feature);
      }
      Arrays.setAll(scales, c -> scales[c % rows.dimension()]);
    } else {
      Hessian hessian = new DenseHessian(dimension());
      loss.addDerivatives(new double[dimension()], new double[dimension()], hessian);
      hessian.copyDiagonal(scales);
    }
    double least = Arrays.stream(scales).filter(scale -> scale > 0).min().orElse(1);
    Arrays.setAll(scales, c -> Math.max(scales[c], least));
    return scales;
  }

  @Override
  public LocalObjective withoutRows() {
    return new LocalObjective(Loss.none(dimension()), l2, l1, constraints, intercepts, 0);
  }
}
