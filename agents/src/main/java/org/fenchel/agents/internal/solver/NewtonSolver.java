package org.fenchel.agents.internal.solver;

import java.util.Arrays;
import java.util.Optional;
import org.fenchel.agents.internal.linalg.Triangle;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Loss;

/**
 * Newton's method for a smooth loss without constraints.
 *
 * <p>A step along which the Hessian changes by less than a factor of e is sure to descend, and
 * leaves an error of about its {@link Loss#reach reach} times its length. So short steps need no
 * line search, and the last one needs no check. A quadratic is factored once: its first step is the
 * closed form, and the second refines it.
 */
final class NewtonSolver implements LocalSolver {
  private static final int MAX_STEPS = 2000;
  private static final int USUAL_STEPS = 8;

  /** The square root of working precision: convergence is quadratic. */
  private static final double LAST_STEP = 1e-8;

  private final Loss loss;
  private final double l2;
  private final double[] gradient;
  private final double[] step;
  private final double[] hessian;
  private boolean factored;

  NewtonSolver(Loss loss, double l2) {
    this.loss = loss;
    this.l2 = l2;
    gradient = new double[loss.dimension()];
    step = new double[loss.dimension()];
    hessian = new double[Triangle.length(loss.dimension())];
  }

  @Override
  public void maximize(double[] w, double[] x) {
    double expectedDecrement = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MAX_STEPS; count++) {
      findStep(w, x);
      double decrement = -Vectors.dot(gradient, step);
      double reach = loss.reach(step);
      if (count >= USUAL_STEPS && decrement <= noise(w, x)) {
        return;
      }
      if (reach <= 1) {
        Vectors.addScaled(x, 1, step);
        boolean last =
            reach <= LAST_STEP && Vectors.largest(step) <= LAST_STEP * Vectors.largest(x);
        // Progress that should have been fast and was not means that only rounding is left.
        if (last || decrement >= expectedDecrement) {
          return;
        }
      } else if (!searchAlongStep(w, x, decrement)) {
        return;
      }
      expectedDecrement = reach <= 0.01 ? decrement / 4 : Double.POSITIVE_INFINITY;
    }
    throw new SolverException("Newton's method did not settle in " + MAX_STEPS + " steps");
  }

  @Override
  public Optional<double[]> factors() {
    return Optional.of(hessian);
  }

  private void findStep(double[] w, double[] x) {
    startGradient(w, x);
    if (factored && loss.isQuadratic()) {
      loss.addGradient(x, gradient);
    } else {
      Arrays.fill(hessian, 0);
      loss.addDerivatives(x, gradient, hessian);
      Triangle.addToDiagonal(hessian, x.length, l2);
      factored = Triangle.factor(hessian, x.length);
      if (!factored) {
        throw SolverException.illConditioned();
      }
    }
    for (int c = 0; c < x.length; c++) {
      step[c] = -gradient[c];
    }
    Triangle.solve(hessian, step);
  }

  private void startGradient(double[] w, double[] x) {
    for (int c = 0; c < x.length; c++) {
      gradient[c] = l2 * x[c] - w[c];
    }
  }

  /** How much of the slope along the step may be rounding. */
  private double noise(double[] w, double[] x) {
    double size = 0;
    for (int c = 0; c < x.length; c++) {
      size +=
          Math.abs(step[c]) * (Math.abs(w[c]) + l2 * Math.abs(x[c])) + Math.abs(gradient[c] * x[c]);
    }
    return 2 * Vectors.EPSILON * size;
  }

  /** Moves x part of the way, or returns false if the step is lost in rounding. */
  private boolean searchAlongStep(double[] w, double[] x, double decrement) {
    double[] trial = new double[x.length];
    double fraction =
        LineSearch.descend(
            t -> {
              System.arraycopy(x, 0, trial, 0, x.length);
              Vectors.addScaled(trial, t, step);
              startGradient(w, trial);
              loss.addGradient(trial, gradient);
              return Vectors.dot(gradient, step);
            },
            -decrement);
    Vectors.addScaled(x, fraction, step);
    return fraction * Vectors.largest(step) > 4 * Vectors.EPSILON * Vectors.largest(x);
  }
}
