package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.Agent;

/** An agent that sends and updates twice in each round, over the same links. */
public interface TwoExchanges extends Agent {
  /** Whether it has had only the first update of a round. */
  boolean isHalfway();
}
