package org.fenchel.agents;

/**
 * One agent's side of an algorithm: what to send, and what to do with what arrived. It is used by
 * one thread at a time and must share no mutable state with other agents.
 */
public interface Agent {
  /**
   * What every neighbour of this round receives. It is not asked for when there are none. The array
   * must never be changed afterwards.
   */
  double[] message(Round round);

  /** Takes one step. It is called in every round, also when nothing arrived. */
  void update(Round round, Inbox inbox);

  /** The current estimate of the optimum. The caller only reads it. */
  double[] x();
}
