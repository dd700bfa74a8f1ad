package org.fenchel.agents.internal.solver;

import java.util.function.DoubleUnaryOperator;
import org.fenchel.agents.internal.linalg.Vectors;

/**
 * Minimizes a convex function of t in (0, 1] from its slope, which stays exact where values cancel.
 */
final class LineSearch {
  private static final int MAX_TRIALS = 200;

  private LineSearch() {}

  /**
   * A t at which the function has fallen and has either flattened or reached t = 1. It is 0 if
   * rounding hides every descent.
   */
  static double descend(DoubleUnaryOperator slopeAt, double initialSlope) {
    double high = 1;
    double highSlope = slopeAt.applyAsDouble(1);
    if (highSlope <= -1e-9 * initialSlope) {
      return 1;
    }
    double low = 0;
    double lowSlope = initialSlope;
    for (int trial = 0; trial < MAX_TRIALS && high - low > Vectors.EPSILON * high; trial++) {
      // The secant is exact on a quadratic piece; halving in between bounds the worst case.
      double secant = low + (high - low) * lowSlope / (lowSlope - highSlope);
      double t = trial % 2 == 0 && secant > low && secant < high ? secant : (low + high) / 2;
      double slope = slopeAt.applyAsDouble(t);
      if (slope >= 1e-3 * initialSlope && slope <= -1e-9 * initialSlope) {
        return t;
      }
      if (slope < 0) {
        low = t;
        lowSlope = slope;
      } else {
        high = t;
        highSlope = slope;
      }
    }
    return low;
  }
}
