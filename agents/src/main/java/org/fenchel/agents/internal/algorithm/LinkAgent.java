package org.fenchel.agents.internal.algorithm;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.fenchel.agents.Agent;
import org.fenchel.agents.Round;

/**
 * An agent that keeps a state for each link, and so has another message for each neighbour. Only
 * the newest message matters, and none must be answered.
 */
public interface LinkAgent extends Agent {
  /** The message for this round's k-th receiver. */
  double[] message(Round round, int k);

  /** Drops the links to neighbours that are absent, and opens anew those that are back. */
  void keepOnly(IntPredicate present);

  /** The neighbour has lost what it kept for their link. */
  void restarted(int other);

  @Override
  default double[] message(Round round) {
    throw new UnsupportedOperationException("each neighbour has its own message");
  }

  /** What any agent sends to each of a round's receivers, by their place. */
  static IntFunction<double[]> messages(Agent agent, Round round) {
    if (agent instanceof LinkAgent each) {
      return k -> each.message(round, k);
    }
    double[] common = agent.message(round);
    return k -> common;
  }
}
