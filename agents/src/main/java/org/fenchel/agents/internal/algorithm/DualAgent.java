package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.Agent;

/** An agent that also holds a dual iterate. */
public interface DualAgent extends Agent {
  /** w_i. The caller only reads it. */
  double[] w();
}
