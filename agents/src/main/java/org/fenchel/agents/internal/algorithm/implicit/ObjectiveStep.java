package org.fenchel.agents.internal.algorithm.implicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.internal.linalg.DenseHessian;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.linalg.LowRankHessian;
import org.fenchel.agents.internal.linalg.SymmetricMatrix;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.solver.LocalSolver;

/** The implicit step of an objective. */
final class ObjectiveStep implements ImplicitStep {
  private static final int POWER_STEPS = 10;

  /**
   * Enough to keep a penalty definite. A larger share swamps the weak directions of raw features.
   */
  private static final double FLOOR = 1e-6;

  /**
   * Beside a feature like a year, a free intercept is held only by l2 over that feature's square.
   */
  private static final double INTERCEPT_FLOOR = 1e-11;

  private final LocalObjective objective;
  private final int rank;
  private final LocalSolver solver;

  ObjectiveStep(LocalObjective objective, int rank) {
    this.objective = objective;
    this.rank = rank;
    solver = LocalSolver.of(objective);
  }

  @Override
  public void penalize(SymmetricMatrix penalty, double[] centre) {
    solver.penalize(penalty, centre);
  }

  @Override
  public void minimize(double[] z, double[] x) {
    solver.maximize(z, x);
  }

  @Override
  public SymmetricMatrix curvature(double[] x, double sharpness, double scale) {
    int order = x.length;
    Hessian hessian =
        rank < order && objective.hasOnlyOuterProducts()
            ? new LowRankHessian(order)
            : new DenseHessian(order);
    solver.addCurvature(x, sharpness, scale, hessian);
    double[] ridge = ridge();
    if (rank < order) {
      return leadingPart(hessian, ridge);
    }
    for (int c = 0; c < order; c++) {
      hessian.addToDiagonal(c, ridge[c]);
    }
    return new SymmetricMatrix.Full(hessian.packed());
  }

  /** l2, and where that leaves a coordinate flat, a little of its own scale. */
  private double[] ridge() {
    Intercepts free = objective.intercepts();
    boolean held = free.every() > 0 && objective.l2() > 0;
    double[] ridge =
        objective.convexity() > 0 && !held ? new double[objective.dimension()] : objective.scales();
    Arrays.setAll(
        ridge,
        c -> objective.l2(c) + (!held ? FLOOR : free.has(c) ? INTERCEPT_FLOOR : 0) * ridge[c]);
    return ridge;
  }

  /**
   * Takes the leading directions out of the matrix one by one, in the scale of its diagonal. What
   * remains is positive semidefinite, and only its diagonal is kept.
   */
  private SymmetricMatrix leadingPart(Hessian matrix, double[] ridge) {
    int order = ridge.length;
    double[] rest = new double[order];
    matrix.copyDiagonal(rest);
    double[] whole = rest.clone();
    List<double[]> found = new ArrayList<>();
    Random random = new Random(0);
    while (found.size() < rank) {
      double[] u = random.doubles(order).toArray();
      Arrays.setAll(u, c -> u[c] * Math.sqrt(whole[c]));
      for (int count = 0; count < POWER_STEPS; count++) {
        double[] v = new double[order];
        Arrays.setAll(v, c -> whole[c] > 0 ? u[c] / (whole[c] + ridge[c]) : 0);
        double[] product = matrix.multiply(v);
        double before = Vectors.dot(v, product);
        found.forEach(earlier -> Vectors.addScaled(product, -Vectors.dot(earlier, v), earlier));
        double square = Vectors.dot(v, product);
        // Below this, the directions found so far are all of the matrix, and the rest is rounding.
        Arrays.setAll(u, c -> square > 1e-9 * before ? product[c] / Math.sqrt(square) : 0);
      }
      if (Vectors.largest(u) == 0) {
        break;
      }
      found.add(u);
      Arrays.setAll(rest, c -> Math.max(0, rest[c] - u[c] * u[c]));
    }
    Arrays.setAll(rest, c -> rest[c] + Math.max(ridge[c], 1e-9 * whole[c]));
    return new SymmetricMatrix.DiagonalPlusLowRank(
        order,
        Stream.concat(Stream.of(rest), found.stream()).flatMapToDouble(Arrays::stream).toArray());
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    solver.saveOrRestore(codec);
  }
}
