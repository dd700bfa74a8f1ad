package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.internal.linalg.SymmetricMatrix;
import org.fenchel.agents.internal.state.Stateful;

/** An agent's own problem, as far as the implicit method needs it. */
sealed interface ImplicitStep extends Stateful permits ObjectiveStep, UnitStep {
  /** Sets the P of the steps that follow. */
  void penalize(SymmetricMatrix penalty);

  /** Overwrites x, the previous answer, with the minimizer of f(x) + xᵀPx/2 − zᵀx. */
  void minimize(double[] z, double[] x);

  /** A positive definite model of the Hessian at x. The sharpness of its kinks rises from 1. */
  SymmetricMatrix curvature(double[] x, double sharpness);
}
