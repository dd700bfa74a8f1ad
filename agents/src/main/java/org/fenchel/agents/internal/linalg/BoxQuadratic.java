package org.fenchel.agents.internal.linalg;

/**
 * Minimizes yᵀHy/2 − bᵀy within bounds, for a small positive definite H. An active-set method needs
 * no start and no tolerance, and its answer lies exactly on the bounds that hold it.
 */
public final class BoxQuadratic {
  private BoxQuadratic() {}

  /** H is a {@link PackedSymmetric}, and a bound may be infinite. */
  public static double[] minimize(double[] hessian, double[] b, double[] lower, double[] upper) {
    boolean[] held = new boolean[b.length];
    double[] y = b.clone();
    PackedSymmetric.solve(factorFree(hessian, held), y);
    for (int c = 0; c < y.length; c++) {
      held[c] = y[c] <= lower[c] || y[c] >= upper[c];
      y[c] = Math.max(lower[c], Math.min(upper[c], y[c]));
    }
    // The cost falls with each release, so only rounding could bring an active set back.
    for (int left = 10 * y.length + 20; left > 0; left--) {
      double[] step = descent(hessian, b, y);
      for (int c = 0; c < y.length; c++) {
        step[c] = held[c] ? 0 : step[c];
      }
      PackedSymmetric.solve(factorFree(hessian, held), step);
      int blocking = advance(y, step, lower, upper);
      int changed = blocking >= 0 ? blocking : mostPulledInward(hessian, b, y, held, lower, upper);
      if (changed < 0) {
        break;
      }
      held[changed] = blocking >= 0;
    }
    return y;
  }

  /** The factors of H, with the rows and columns of the identity for entries that are held. */
  public static double[] factorFree(double[] hessian, boolean[] held) {
    double[] factors = new double[hessian.length];
    for (int i = 0, at = 0; i < held.length; i++) {
      for (int j = 0; j <= i; j++, at++) {
        factors[at] = !held[i] && !held[j] ? hessian[at] : i == j ? 1 : 0;
      }
    }
    if (!PackedSymmetric.factor(factors, held.length)) {
      throw new ArithmeticException("a matrix is not positive definite to working precision");
    }
    return factors;
  }

  private static double[] descent(double[] hessian, double[] b, double[] y) {
    double[] product = new double[y.length];
    PackedSymmetric.addProduct(hessian, y, product);
    return Vectors.difference(b, product);
  }

  /** Takes as much of the step as the bounds allow. Returns the entry that stopped it, or −1. */
  private static int advance(double[] y, double[] step, double[] lower, double[] upper) {
    double share = 1;
    int blocking = -1;
    for (int c = 0; c < y.length; c++) {
      double room = (step[c] > 0 ? upper[c] : lower[c]) - y[c];
      if (step[c] != 0 && room / step[c] < share) {
        share = room / step[c];
        blocking = c;
      }
    }
    for (int c = 0; c < y.length; c++) {
      y[c] =
          c == blocking
              ? step[c] > 0 ? upper[c] : lower[c]
              : Math.max(lower[c], Math.min(upper[c], y[c] + share * step[c]));
    }
    return blocking;
  }

  private static int mostPulledInward(
      double[] hessian, double[] b, double[] y, boolean[] held, double[] lower, double[] upper) {
    double[] descent = descent(hessian, b, y);
    int found = -1;
    double strongest = 0;
    for (int c = 0; c < y.length; c++) {
      double pull = descent[c] * descent[c] / hessian[PackedSymmetric.diagonal(c)];
      boolean inward = descent[c] > 0 ? y[c] < upper[c] : y[c] > lower[c];
      if (held[c]
          && inward
          && pull > strongest
          && Math.abs(descent[c]) > 4 * Vectors.EPSILON * Math.abs(b[c])) {
        strongest = pull;
        found = c;
      }
    }
    return found;
  }
}
