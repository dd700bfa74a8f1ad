package org.fenchel.agents.internal.algorithm;

import java.util.stream.IntStream;
import org.fenchel.agents.Algorithm;

/** What the automatic step of a built-in method may depend on. */
public interface MethodScales extends Algorithm.Scales {
  int agents();

  int dimension();

  /** The number of links that can ever be up. */
  int links();

  /** The second eigenvalue of the weighted Laplacian of those links, or an estimate from above. */
  double spectralGap();

  /** L, the largest L_i. */
  double lipschitz();

  /** The step with which plain averaging over the schedule agrees soonest. */
  double averagingStep();

  /**
   * A share of the surplus that can be released in each round, without making the iteration
   * unstable.
   */
  double stableRelease();

  /** For each agent, n_i: how many others it ever sends to. Under mobility, in the first window. */
  IntStream neighbours();

  /** N = 1 + max n_i. */
  default int neighbourhood() {
    return 1 + neighbours().max().orElseThrow();
  }

  /** ω of the compression. */
  double quality();

  /** The value of one of the method's parameters, given or automatic. */
  double get(Method.Parameter parameter);
}
