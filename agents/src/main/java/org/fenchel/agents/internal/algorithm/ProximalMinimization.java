package org.fenchel.agents.internal.algorithm;

import java.util.Set;
import org.fenchel.agents.LocalProblem;

/** Proximal minimization: z = Wx; x = argmin of f(x) + ‖x − z‖² k/(2 · step). */
final class ProximalMinimization {
  static final Method METHOD =
      Method.primal(
              "proximal-minimization",
              "Margellos, Falsone, Garatti and Prandini, 2016",
              Set.of(Requirement.UNDIRECTED_LINKS, Requirement.STRONG_CONVEXITY),
              scales -> 1 / scales.convexity(),
              setup -> new ProjectedSubgradient(setup, LocalProblem::proximal))
          .having();

  private ProximalMinimization() {}
}
