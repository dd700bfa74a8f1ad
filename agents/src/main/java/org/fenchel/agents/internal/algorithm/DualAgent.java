package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.state.Stateful;

/** An agent that also holds a dual iterate. */
public interface DualAgent extends Agent, Stateful {
  /** w_i. The caller only reads it. */
  double[] w();
}
