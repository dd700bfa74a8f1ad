package org.fenchel.agents;

/** What an agent knows of the current round. It is valid only during the call that receives it. */
public interface Round {
  /** The k of the formulas: 1 in the first round. */
  int number();

  /** The number of agents that this one sends to in this round. */
  int degree();

  /** The k-th of those agents, in ascending order. */
  int receiver(int k);

  /**
   * An array to fill and return as this round's message. It may hold an old message that everyone
   * has finished with, so an algorithm that uses it must keep no message past its step.
   */
  default double[] blankMessage(int length) {
    return new double[length];
  }
}
