package org.fenchel.agents.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.fenchel.agents.internal.linalg.Hessian;

/**
 * The curvature of an objective as seen from some distance. A kink or an active constraint has no
 * Hessian, yet holds x in place more firmly than any, so each counts as if it were rounded off, and
 * ever more tightly as the run goes on. The constants are the best of trials on public data.
 *
 * @param multipliers those of the last solve, which say where x is held
 * @param sharpness from 1 at the start, in proportion to the exchanges so far
 */
record SmoothedHessian(
    CompositeObjective composite, double[] multipliers, double l2, double sharpness) {
  private static final double FIRST_HINGE_WIDTH = 3;

  /**
   * From this sharpness on, the width falls with its square. Otherwise a row just off its margin
   * takes thousands of rounds to settle.
   */
  private static final double FASTER_FROM = 20;

  /** A row that is not on its margin counts this much of one that is. */
  private static final double FREE_HINGE = 0.15;

  private static final double ACTIVE_CONSTRAINT = 0.5;

  /** Adds the curvature at x, without that of l2. */
  void addTo(Hessian hessian, double[] x) {
    composite.smooth().addDerivatives(x, new double[x.length], hessian);
    double width = FIRST_HINGE_WIDTH / (sharpness * (1 + sharpness / FASTER_FROM));
    double weight = Math.min(0.4, 2 / Math.sqrt(composite.hinges().size())) * width;
    int k = 0;
    for (NonsmoothTerm hinge : composite.hinges()) {
      double margin = hinge.residual(x);
      hinge.addOuter(
          x,
          (holds(hinge, k++) ? 1 : FREE_HINGE) * weight / (margin * margin + width * width),
          hessian);
    }
    List<NonsmoothTerm> terms = List.of(composite.terms());
    int firstConstraint = k + composite.l1().size();
    for (int at = firstConstraint; at < terms.size(); at++) {
      terms.get(at).addCurvature(x, multipliers[at], hessian);
    }
    double[] curvatures = new double[x.length];
    hessian.copyDiagonal(curvatures);
    Arrays.setAll(curvatures, c -> Math.max(curvatures[c] + l2, 1e-100));
    for (; k < terms.size(); k++) {
      if (holds(terms.get(k), k)) {
        // All agents have the same l1, so its kinks need not make themselves felt from afar.
        terms
            .get(k)
            .addOuter(
                x,
                (k < firstConstraint ? 1 : ACTIVE_CONSTRAINT * sharpness)
                    / terms.get(k).sensitivity(curvatures),
                hessian);
      }
    }
  }

  private boolean holds(NonsmoothTerm term, int k) {
    return multipliers[k] > term.least() && multipliers[k] < term.most();
  }
}
