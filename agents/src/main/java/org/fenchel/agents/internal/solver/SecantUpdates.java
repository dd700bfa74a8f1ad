package org.fenchel.agents.internal.solver;

import java.util.ArrayList;
import java.util.List;
import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.Vectors;

/**
 * Limited-memory BFGS: corrects old factors by what the steps since have shown of the curvature.
 */
final class SecantUpdates {
  private record Pair(double[] move, double[] change, double curvature) {}

  private final List<Pair> pairs = new ArrayList<>();

  /** Notes a move of x, and the change of the gradient along it. It keeps both arrays. */
  void add(double[] move, double[] change) {
    double curvature = Vectors.dot(move, change);
    if (curvature > 0) {
      pairs.add(new Pair(move, change, curvature));
    }
  }

  void clear() {
    pairs.clear();
  }

  /** Overwrites b with the solution. */
  void solve(Hessian factored, double[] b) {
    double[] shares = new double[pairs.size()];
    for (int k = shares.length - 1; k >= 0; k--) {
      Pair pair = pairs.get(k);
      shares[k] = Vectors.dot(pair.move, b) / pair.curvature;
      Vectors.addScaled(b, -shares[k], pair.change);
    }
    factored.solve(b);
    for (int k = 0; k < shares.length; k++) {
      Pair pair = pairs.get(k);
      Vectors.addScaled(b, shares[k] - Vectors.dot(pair.change, b) / pair.curvature, pair.move);
    }
  }
}
