package org.fenchel.agents;

/** The weights h_ij of the Fenchel dual gradient method. */
public interface LinkWeights {
  /**
   * The weight of a link, from each end's load: its number of links in this round times its L_i. It
   * must be positive, and exactly the same with the arguments swapped.
   */
  double weight(double load, double otherLoad);
}
