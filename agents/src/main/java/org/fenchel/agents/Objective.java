package org.fenchel.agents;

/**
 * A loss of your own, chosen with {@code problem.type}. The scenario supplies the data, and adds
 * {@code l2}, {@code l1} and constraints as for any other loss.
 */
public interface Objective {
  /** Its name in scenarios, in lower case. */
  String type();

  /** Whether the targets are two labels that become ±1, and not numbers. */
  default boolean classifies() {
    return false;
  }

  /** One agent's loss, from its rows. There may be none. */
  SmoothFunction loss(int agent, int dimension, double[][] features, double[] targets);
}
