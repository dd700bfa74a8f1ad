package org.fenchel.agents.internal.algorithm;

import java.util.Set;

/** Gradient-Push: {@link SubgradientPush} with the steps step/k. */
final class GradientPush {
  static final Method METHOD =
      Method.primal(
          "gradient-push",
          "Nedić and Olshevsky, 2016",
          Set.of(
              Requirement.NO_CONSTRAINTS,
              Requirement.SMOOTH_OBJECTIVE,
              Requirement.STRONG_CONVEXITY),
          scales -> 2 / scales.smoothness(),
          setup -> new SubgradientPush(setup.problem(), k -> setup.step() / k));

  private GradientPush() {}
}
