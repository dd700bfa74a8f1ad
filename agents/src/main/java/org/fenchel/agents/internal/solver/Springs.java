package org.fenchel.agents.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.Triangle;
import org.fenchel.agents.internal.linalg.Vectors;

/**
 * The kinks of an augmented Lagrangian. Each acts as a stiff spring that pulls with the force
 * multiplier + stiffness · r(x), cut off at the multiplier's range.
 *
 * <p>Residuals are carried along with each step and not recomputed, since the stiffness would
 * magnify their rounding into noise in the forces.
 */
final class Springs {
  private final Kink[] kinks;
  private final double[] multipliers;
  private final double[] residuals;
  private final double[] stiffness;
  private final double[] compliance;
  private final double[] slopes;
  private double stepSquared;
  private double[] from = {};
  private double[] along = {};

  Springs(Kink[] kinks) {
    this.kinks = kinks;
    multipliers = new double[kinks.length];
    residuals = new double[kinks.length];
    stiffness = new double[kinks.length];
    compliance = new double[kinks.length];
    slopes = new double[kinks.length];
  }

  double[] multipliers() {
    return multipliers;
  }

  void measure(double[] x) {
    Arrays.setAll(residuals, k -> kinks[k].residual(x));
  }

  /**
   * Makes each spring this many times as stiff as the objective; round edges get their own factor.
   */
  void tune(double[] curvatures, double straight, double round) {
    for (int k = 0; k < kinks.length; k++) {
      compliance[k] = kinks[k].compliance(curvatures);
      stiffness[k] =
          (kinks[k].bend() > 0 || kinks[k] instanceof Curve ? round : straight) / compliance[k];
    }
  }

  /** The curvature that round edges add, at the present multipliers. */
  double bend() {
    double sum = 0;
    for (int k = 0; k < kinks.length; k++) {
      sum += multipliers[k] * kinks[k].bend();
    }
    return sum;
  }

  private double force(int k, double residual) {
    return Math.max(
        kinks[k].least(), Math.min(kinks[k].most(), multipliers[k] + stiffness[k] * residual));
  }

  /** 0 while the spring is elastic, and −1 or 1 where its force is cut off. */
  private int side(int k, double residual) {
    double pull = multipliers[k] + stiffness[k] * residual;
    return pull <= kinks[k].least() ? -1 : pull >= kinks[k].most() ? 1 : 0;
  }

  void addDerivatives(double[] x, double[] gradient, Hessian hessian) {
    for (int k = 0; k < kinks.length; k++) {
      double force = force(k, residuals[k]);
      if (force != 0) {
        kinks[k].addNormal(x, force, gradient);
      }
      if (side(k, residuals[k]) == 0) {
        kinks[k].addOuter(x, stiffness[k], hessian);
        if (kinks[k] instanceof Curve curve) {
          Triangle.addSquare(hessian.triangle(), force, curve.function().hessian(x));
        }
        for (int c = 0; kinks[k].bend() > 0 && c < x.length; c++) {
          hessian.addToDiagonal(c, force * kinks[k].bend());
        }
      }
    }
  }

  /** Prepares for moves along a step. Neither array may change until {@link #move}. */
  void aim(double[] x, double[] step) {
    Arrays.setAll(slopes, k -> kinks[k].slope(x, step));
    stepSquared = Vectors.dot(step, step);
    from = x;
    along = step;
  }

  private double slopeAt(int k, double t) {
    return kinks[k] instanceof Curve curve
        ? curve.slope(from, along, t)
        : slopes[k] + t * kinks[k].bend() * stepSquared;
  }

  private double residualAt(int k, double t) {
    if (kinks[k] instanceof Curve curve) {
      return residuals[k] + curve.change(from, along, t);
    }
    return residuals[k] + t * (slopes[k] + t * kinks[k].bend() * stepSquared / 2);
  }

  /**
   * Whether the whole step leaves every spring on its side, with round edges still nearly straight.
   */
  boolean predictable(double decrement) {
    for (int k = 0; k < kinks.length; k++) {
      int side = side(k, residuals[k]);
      double bulge = Math.abs(slopeAt(k, 1) - slopes[k]);
      if (side != side(k, residualAt(k, 1))
          || (side == 0
              && stiffness[k] * bulge * (bulge + Math.abs(slopes[k])) > 0.1 * decrement)) {
        return false;
      }
    }
    return true;
  }

  /** The springs' share of the slope along the step, a fraction t of the way. */
  double totalSlopeAt(double t) {
    double sum = 0;
    for (int k = 0; k < kinks.length; k++) {
      sum += force(k, residualAt(k, t)) * slopeAt(k, t);
    }
    return sum;
  }

  void move(double t) {
    Arrays.setAll(residuals, k -> residualAt(k, t));
  }

  /** The sum of the sizes of the terms in {@link #totalSlopeAt}. */
  double effort() {
    return IntStream.range(0, kinks.length)
        .mapToDouble(k -> Math.abs(force(k, residuals[k])) * kinks[k].slopeMagnitude(from, along))
        .sum();
  }

  /**
   * How many roundings x is from the worst kink's optimality condition, with entries of at least
   * {@code floor}.
   */
  double error(double[] x, double floor) {
    double[] sizes = Arrays.stream(x).map(entry -> Math.abs(entry) + floor).toArray();
    double worst = 0;
    for (int k = 0; k < kinks.length; k++) {
      double force = force(k, residuals[k]);
      double violation =
          side(k, residuals[k]) == 0
              ? Math.abs(residuals[k])
              : Math.abs(force - multipliers[k]) / stiffness[k];
      if (violation > 0) {
        // The multiplier's share gives a scale where x and the bound are both 0.
        double scale = kinks[k].magnitude(sizes) + 1e-12 * Math.abs(force) * compliance[k];
        worst = Math.max(worst, violation / (2 * Vectors.EPSILON * scale));
      }
    }
    return worst;
  }

  /** Takes the forces as the new multipliers. */
  void settle() {
    Arrays.setAll(multipliers, k -> force(k, residuals[k]));
  }

  /** Puts each coordinate that rests on a bound, or on the kink of l1, exactly there. */
  void snap(double[] x) {
    for (int k = 0; k < kinks.length; k++) {
      if (kinks[k] instanceof Kink.Axis axis) {
        boolean outside =
            Double.isInfinite(x[axis.c()] > axis.bound() ? axis.most() : axis.least());
        if (outside || (multipliers[k] > axis.least() && multipliers[k] < axis.most())) {
          x[axis.c()] = axis.bound();
        }
      }
    }
  }
}
