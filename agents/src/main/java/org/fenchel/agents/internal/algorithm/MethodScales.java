package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.Algorithm;

/** What the automatic step of a built-in method may depend on. */
public interface MethodScales extends Algorithm.Scales {
  int agents();

  /** L, the largest L_i. */
  double lipschitz();

  /** The step with which plain averaging over the schedule agrees soonest. */
  double averagingStep();
}
