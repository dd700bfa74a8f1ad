package org.fenchel.agents.internal.algorithm;

/** An agent whose y_i tracks the mean gradient, which needs Σ y_i = Σ g_i. */
public interface GradientTracker {
  /** g_i − y_i. Agents that agree come to rest where the gradients add up to the sum of these. */
  double[] drift();
}
