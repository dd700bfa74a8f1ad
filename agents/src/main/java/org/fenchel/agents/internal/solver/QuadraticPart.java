package org.fenchel.agents.internal.solver;

import org.fenchel.agents.internal.linalg.Hessian;
import org.fenchel.agents.internal.linalg.SymmetricMatrix;
import org.fenchel.agents.internal.problem.Loss;
import org.jspecify.annotations.Nullable;

/** l2/2 ‖x‖² + xᵀPx/2 − wᵀx: what a solver adds to the loss. Most solves have no P. */
record QuadraticPart(double l2, @Nullable SymmetricMatrix penalty) {
  void writeGradient(double[] w, double[] x, double[] gradient) {
    for (int c = 0; c < x.length; c++) {
      gradient[c] = l2 * x[c] - w[c];
    }
    if (penalty != null) {
      penalty.addProduct(1, x, gradient);
    }
  }

  /** Builds the whole Hessian, and adds the loss's gradient, which comes at no extra cost. */
  void buildHessian(Loss loss, double[] x, double[] gradient, Hessian hessian) {
    hessian.reset(l2);
    loss.addDerivatives(x, gradient, hessian);
    if (penalty != null) {
      penalty.addTo(hessian);
    }
  }
}
