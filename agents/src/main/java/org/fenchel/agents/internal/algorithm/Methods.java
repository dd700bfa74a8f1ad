package org.fenchel.agents.internal.algorithm;

import java.util.List;
import java.util.Set;
import org.fenchel.agents.LinkWeights;

/** The built-in methods. */
public final class Methods {
  /** The weights of the Fenchel method that need no plug-in. */
  public static final List<LinkWeights> WEIGHTS =
      List.of(PaperWeights.METROPOLIS, PaperWeights.LAPLACIAN, CurvatureWeights.CURVATURE);

  /**
   * The names that no plug-in may take. Any other method gives way, so that a new one breaks no
   * plug-in.
   */
  public static final Set<String> RESERVED =
      Set.of(
          "fenchel",
          "subgradient-push",
          "gradient-push",
          "diging",
          "push-diging",
          "projected-subgradient",
          "proximal-minimization");

  private Methods() {}

  /** Every method, of which the Fenchel method has these weights. */
  public static List<Method> all(LinkWeights weights) {
    return List.of(
        FenchelAgent.method(weights),
        ImplicitFenchel.METHOD,
        PushFenchel.METHOD,
        SubgradientPush.METHOD,
        GradientPush.METHOD,
        Diging.METHOD,
        PushDiging.METHOD,
        ProjectedSubgradient.METHOD,
        ProximalMinimization.METHOD,
        Dgd.METHOD,
        Extra.METHOD,
        Nids.METHOD,
        AugDgm.METHOD,
        PushPull.METHOD,
        RobustTracking.METHOD,
        Admm.METHOD,
        Choco.METHOD,
        Lead.METHOD);
  }
}
