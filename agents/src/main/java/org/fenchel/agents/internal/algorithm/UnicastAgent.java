package org.fenchel.agents.internal.algorithm;

import java.util.function.IntFunction;
import org.fenchel.agents.Agent;
import org.fenchel.agents.Round;

/** An agent that has another message for each neighbour. */
public interface UnicastAgent extends Agent {
  /** The message for this round's k-th receiver. */
  double[] message(Round round, int k);

  @Override
  default double[] message(Round round) {
    throw new UnsupportedOperationException("each neighbour has its own message");
  }

  /** What any agent sends to each of a round's receivers, by their place. */
  static IntFunction<double[]> messages(Agent agent, Round round) {
    if (agent instanceof UnicastAgent each) {
      return k -> each.message(round, k);
    }
    double[] common = agent.message(round);
    return k -> common;
  }
}
