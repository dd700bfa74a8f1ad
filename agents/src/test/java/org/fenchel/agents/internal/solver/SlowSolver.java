package org.fenchel.agents.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.DenseHessian;
import org.fenchel.agents.internal.linalg.PackedSymmetric;
import org.fenchel.agents.internal.linalg.Rows;
import org.fenchel.agents.internal.linalg.Spectrum;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Constraint;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.problem.RowLoss;
import org.fenchel.agents.internal.problem.ScalarLoss;

/** The primal-dual splitting of Condat and Vũ, from textbook proximal maps and no Newton steps. */
final class SlowSolver {
  private static final int STEPS = 300_000;

  private SlowSolver() {}

  static double[] maximize(LocalObjective objective, double[] w) {
    List<UnaryOperator<double[]>> maps = new ArrayList<>();
    maps.add(
        v ->
            Arrays.stream(v)
                .map(entry -> Math.signum(entry) * Math.max(0, Math.abs(entry) - objective.l1()))
                .toArray());
    objective.constraints().forEach(constraint -> maps.add(v -> project(constraint, v)));
    if (objective.loss() instanceof RowLoss hinge && !hinge.isSmooth()) {
      IntStream.range(0, hinge.rows().count())
          .forEach(row -> maps.add(v -> hingeMap(hinge.rows(), row, v)));
    }
    Loss smooth = objective.loss().isSmooth() ? objective.loss() : Loss.none(w.length);
    double[] hessian = new double[PackedSymmetric.length(w.length)];
    (smooth instanceof RowLoss rows ? new RowLoss(rows.rows(), new ScalarLoss.Squares()) : smooth)
        .addDerivatives(w, new double[w.length], new DenseHessian(w.length, hessian));
    double step = 1 / (Spectrum.of(hessian, w.length)[w.length - 1] + objective.l2() + maps.size());
    double[] x = new double[w.length];
    double[][] duals = new double[maps.size()][w.length];
    double moved = 1;
    for (int count = 0; count < STEPS && moved > 1e-14; count++) {
      double[] gradient = Arrays.stream(w).map(entry -> -entry).toArray();
      smooth.addGradient(x, gradient);
      Vectors.addScaled(gradient, objective.l2(), x);
      Arrays.stream(duals).forEach(dual -> Vectors.addScaled(gradient, 1, dual));
      Vectors.addScaled(x, -step, gradient);
      moved = Vectors.norm(gradient);
      for (int k = 0; k < duals.length; k++) {
        double[] before = duals[k].clone();
        Vectors.addScaled(duals[k], 1, x);
        Vectors.addScaled(duals[k], -step, gradient);
        Vectors.addScaled(duals[k], -1, maps.get(k).apply(duals[k].clone()));
        moved += Vectors.distance(before, duals[k]);
      }
    }
    return x;
  }

  private static double[] hingeMap(Rows rows, int row, double[] v) {
    double label = rows.target(row);
    double pull = (1 - label * rows.dot(row, v)) / rows.sum(row, (c, entry) -> entry * entry);
    rows.addTo(row, label * Math.max(0, Math.min(1, pull)), v);
    return v;
  }

  private static double[] project(Constraint constraint, double[] v) {
    if (constraint instanceof Constraint.Box box) {
      Arrays.setAll(v, c -> Math.max(box.lower()[c], Math.min(box.upper()[c], v[c])));
    } else if (constraint instanceof Constraint.Ball ball) {
      double shrink = Math.min(1, ball.radius() / Vectors.distance(v, ball.center()));
      Arrays.setAll(v, c -> ball.center()[c] + shrink * (v[c] - ball.center()[c]));
    } else if (constraint instanceof Constraint.Halfspace half) {
      Vectors.addScaled(
          v,
          Math.min(0, half.offset() - Vectors.dot(half.normal(), v))
              / Vectors.dot(half.normal(), half.normal()),
          half.normal());
    } else if (constraint instanceof Constraint.Hyperplane flat) {
      Vectors.addScaled(
          v,
          (flat.offset() - Vectors.dot(flat.normal(), v))
              / Vectors.dot(flat.normal(), flat.normal()),
          flat.normal());
    }
    return v;
  }
}
