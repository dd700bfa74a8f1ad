package org.fenchel.agents.internal.algorithm;

import java.util.List;
import org.fenchel.agents.LinkWeights;

/** The built-in methods. */
public final class Methods {
  /** The weights of the Fenchel method that need no plug-in. */
  public static final List<LinkWeights> WEIGHTS =
      List.of(PaperWeights.METROPOLIS, PaperWeights.LAPLACIAN, CurvatureWeights.CURVATURE);

  private Methods() {}

  /** Every method, of which the Fenchel method has these weights. */
  public static List<Method> all(LinkWeights weights) {
    return List.of(
        FenchelAgent.method(weights),
        ImplicitFenchel.METHOD,
        SubgradientPush.METHOD,
        GradientPush.METHOD,
        Diging.METHOD,
        PushDiging.METHOD,
        ProjectedSubgradient.METHOD,
        ProximalMinimization.METHOD);
  }
}
