package org.fenchel.agents.internal.solver;

import java.util.Arrays;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Loss;
import org.fenchel.agents.internal.state.Tape;

/**
 * Solves any objective, by the method of multipliers with Newton steps inside (Rockafellar's
 * augmented Lagrangian). It needs no regularity of the constraints, so repeated and dependent ones
 * are fine. Multipliers carry over between solves, and a warm solve takes about four steps.
 */
final class GeneralSolver implements LocalSolver {
  private static final int MAX_STEPS = 20_000;
  private static final int USUAL_STEPS = 4;
  private static final int MAX_UPDATES = 300;
  private static final double USUAL_STIFFNESS = 1e5;
  private static final double MOST_STIFFNESS = 1e30;

  /** How many roundings of error to accept once more updates no longer help. */
  private static final double TOLERABLE = 100;

  private final Loss smooth;
  private final double l2;
  private final Springs springs;
  private final double[] gradient;
  private final double[] step;
  private final Hessian hessian;
  private final double[] curvatures;

  /** How many times stiffer than the objective the springs are. */
  private double stiffness = 1;

  /** How far the smooth part alone would move a coordinate. */
  private double pull;

  private double travelled;
  private double ceiling;
  private int steps;

  GeneralSolver(LocalObjective objective) {
    Split split = Split.of(objective);
    smooth = split.smooth();
    l2 = objective.l2();
    springs = new Springs(split.kinks());
    gradient = new double[smooth.dimension()];
    step = new double[smooth.dimension()];
    curvatures = new double[smooth.dimension()];
    hessian = objective.newHessian();
  }

  /** The multiplier of each of the {@link Split#kinks kinks} at the last answer. */
  double[] multipliers() {
    return springs.multipliers();
  }

  @Override
  public void maximize(double[] w, double[] x) {
    steps = 0;
    ceiling = MOST_STIFFNESS;
    stiffness = Math.max(1, stiffness / 10);
    // Stiff springs on a round edge allow only short steps along it, so those start soft.
    double roundStiffness = 1;
    double previous = Double.POSITIVE_INFINITY;
    double largestSeen = Vectors.largest(x);
    remeasure(x);
    buildSmoothPart(w, x);
    for (int update = 0; update < MAX_UPDATES; update++) {
      springs.tune(curvatures, stiffness, Math.min(roundStiffness, stiffness));
      if (!minimize(w, x)) {
        soften();
        continue;
      }
      // Where the answer is 0, precision is relative to how far the objective would like to go.
      largestSeen = Math.max(largestSeen, Vectors.largest(x));
      double size = Vectors.largest(x) + 1e-8 * Math.max(largestSeen, pull);
      double error = springs.error(x, 1e-4 * size);
      boolean done = error <= 1 || (error > previous / 2 && springs.error(x, size) <= TOLERABLE);
      springs.settle();
      if (travelled > 4 * size) {
        remeasure(x);
      } else if (done) {
        springs.snap(x);
        return;
      }
      stiffness =
          Math.min(
              ceiling,
              stiffness
                  * (stiffness < USUAL_STIFFNESS || (error > previous / 100 && error > TOLERABLE)
                      ? 10
                      : 1));
      roundStiffness *= 10;
      previous = error;
    }
    throw new SolverException(
        "the constraints could not be met to working precision; they may only touch, or be nearly"
            + " parallel");
  }

  /** After a long way, carried residuals have gathered the rounding of larger numbers. */
  private void remeasure(double[] x) {
    springs.measure(x);
    travelled = 0;
  }

  private void soften() {
    if (stiffness <= 1) {
      throw SolverException.illConditioned();
    }
    stiffness /= 10;
    ceiling = stiffness;
  }

  /**
   * Minimizes over x at fixed multipliers. Returns false if the springs are too stiff to factor.
   */
  private boolean minimize(double[] w, double[] x) {
    double expectedDecrement = Double.POSITIVE_INFINITY;
    for (int count = 0; steps++ < MAX_STEPS; count++) {
      buildSmoothPart(w, x);
      springs.addDerivatives(x, gradient, hessian);
      if (!hessian.factor()) {
        return false;
      }
      Arrays.setAll(step, c -> -gradient[c]);
      hessian.solve(step);
      double decrement = -Vectors.dot(gradient, step);
      double reach = smooth.reach(step);
      springs.aim(x, step);
      boolean whole = reach <= 1 && springs.predictable(decrement);
      if (decrement <= 0 || (!whole && count >= USUAL_STEPS && decrement <= noise(w, x))) {
        return true;
      }
      double fraction = whole ? 1 : LineSearch.descend(t -> slopeAt(w, x, t), -decrement);
      springs.move(fraction);
      Vectors.addScaled(x, fraction, step);
      travelled += fraction * Vectors.largest(step);
      boolean last = reach <= 1e-8 && Vectors.largest(step) <= 1e-10 * Vectors.largest(x);
      if (fraction == 0 || (whole && (last || decrement >= expectedDecrement))) {
        return true;
      }
      expectedDecrement = whole && reach <= 0.01 ? decrement / 4 : Double.POSITIVE_INFINITY;
    }
    throw new SolverException("the local solve did not settle in " + MAX_STEPS + " steps");
  }

  /** How much of the slope along the step may be rounding. */
  private double noise(double[] w, double[] x) {
    double size = springs.effort();
    for (int c = 0; c < x.length; c++) {
      size +=
          Math.abs(step[c])
              * (Math.abs(w[c]) + curvatures[c] * Math.abs(x[c]) + Math.abs(gradient[c]));
    }
    return 4 * Vectors.EPSILON * size;
  }

  private void buildSmoothPart(double[] w, double[] x) {
    Arrays.setAll(gradient, c -> l2 * x[c] - w[c]);
    hessian.reset(l2);
    smooth.addDerivatives(x, gradient, hessian);
    hessian.copyDiagonal(curvatures);
    double bend = springs.bend();
    pull = 0;
    for (int c = 0; c < x.length; c++) {
      curvatures[c] += bend;
      pull = Math.max(pull, Math.abs(gradient[c]) / curvatures[c]);
    }
  }

  private double slopeAt(double[] w, double[] x, double t) {
    double[] trial = x.clone();
    Vectors.addScaled(trial, t, step);
    Arrays.setAll(gradient, c -> l2 * trial[c] - w[c]);
    smooth.addGradient(trial, gradient);
    return Vectors.dot(gradient, step) + springs.totalSlopeAt(t);
  }

  @Override
  public void exchange(Tape tape) {
    stiffness = tape.number(stiffness);
    tape.vector(springs.multipliers());
  }
}
