package org.fenchel.agents;

/** The messages for one step, in ascending order of sender. It is valid only during that step. */
public interface Inbox {
  int size();

  /** The agent that sent the k-th message. */
  int sender(int k);

  /** The k-th message. Others may hold the same array, so it must not be changed. */
  double[] message(int k);
}
