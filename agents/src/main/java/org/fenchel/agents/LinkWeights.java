package org.fenchel.agents;

/** The weights h_ij of the Fenchel dual gradient method, chosen with {@code algorithm.weights}. */
public interface LinkWeights {
  /** Its name in scenarios, in lower case. */
  String type();

  /**
   * The weight of a link, from each end's load: its number of links in this round times its L_i. It
   * must be positive, and exactly the same with the arguments swapped.
   */
  double weight(double load, double otherLoad);

  /** The step for {@code algorithm.step = auto}, given n and the largest L_i. */
  default double automaticStep(int agents, double lipschitz) {
    return 0.5;
  }
}
