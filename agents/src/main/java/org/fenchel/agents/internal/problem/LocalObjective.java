package org.fenchel.agents.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.fenchel.agents.internal.linalg.DenseHessian;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.LowRankHessian;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.SymmetricMatrix;
import org.fenchel.agents.internal.linalg.Vectors;

/**
 * f(x) = loss(x) + l2/2 ‖x‖² + l1 ‖x‖₁, over the intersection of the constraints.
 *
 * @param convexity θ, the modulus of strong convexity
 */
public record LocalObjective(
    Loss loss, double l2, double l1, List<Constraint> constraints, double convexity)
    implements LocalPart {
  private static final int FEW_VALUES = 256;

  public LocalObjective(Loss loss, double l2, double l1, List<Constraint> constraints) {
    this(loss, l2, l1, constraints, l2 + loss.convexity());
  }

  /** ‖x‖²/2 over the constraints. Its maximizer for w is the projection of w. */
  public static LocalObjective distance(int dimension, List<Constraint> constraints) {
    return new LocalObjective(Loss.none(dimension), 1, 0, constraints);
  }

  /**
   * The same for one agent's own use. Few rows are copied, since they load much faster from next to
   * the agent.
   */
  public LocalObjective nearby() {
    if (!(loss instanceof RowLoss data)) {
      return this;
    }
    return (long) data.rows().count() * dimension() <= FEW_VALUES
        ? detached()
        : over(data.rows(), data);
  }

  private LocalObjective over(Rows rows, RowLoss data) {
    return new LocalObjective(new RowLoss(rows, data.scalarLoss()), l2, l1, constraints, convexity);
  }

  /** The same, without a reference to other agents' rows. */
  public LocalObjective detached() {
    if (loss instanceof RowLoss data) {
      int[] all = new int[data.rows().count()];
      Arrays.setAll(all, row -> row);
      return over(data.rows().select(all, false), data);
    }
    return this;
  }

  /** The same with another loss, and the θ that goes with it. */
  public LocalObjective with(Loss other) {
    return new LocalObjective(other, l2, l1, constraints);
  }

  /** The same plus curvature · ‖x‖²/2. */
  public LocalObjective stiffened(double curvature) {
    return new LocalObjective(loss, l2 + curvature, l1, constraints, convexity + curvature);
  }

  @Override
  public int rowCount() {
    return loss.rowCount();
  }

  public int dimension() {
    return loss.dimension();
  }

  public boolean isStronglyConvex() {
    return convexity > 0 && Double.isFinite(1 / convexity);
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
    return l2 / 2 * Vectors.dot(x, x) + (l1 == 0 ? 0 : l1 * Vectors.sumOfSizes(x));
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
    if (loss instanceof RowLoss data && hasOnlyOuterProducts()) {
      int products = data.rows().count() + constraints.size() + further;
      return Hessian.isLowRank(dimension(), products)
          ? OptionalInt.of(products)
          : OptionalInt.empty();
    }
    return OptionalInt.empty();
  }

  /** Whether every Hessian is a diagonal plus outer products, which need not be multiplied out. */
  public boolean hasOnlyOuterProducts() {
    return loss instanceof RowLoss
        && constraints.stream().noneMatch(Constraint.Supplied.class::isInstance);
  }

  /** How many numbers the factors of {@link #newHessian} take. */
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
    if (loss instanceof RowLoss data) {
      for (int row = 0; row < data.rows().count(); row++) {
        data.rows().visit(row, (c, feature) -> scales[c] += feature * feature);
      }
    } else {
      Hessian hessian = new DenseHessian(dimension());
      loss.addDerivatives(new double[dimension()], new double[dimension()], hessian);
      hessian.copyDiagonal(scales);
    }
    double least = Arrays.stream(scales).filter(scale -> scale > 0).min().orElse(1);
    Arrays.setAll(scales, c -> Math.max(scales[c], least));
    return scales;
  }
}
