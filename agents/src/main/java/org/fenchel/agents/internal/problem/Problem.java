package org.fenchel.agents.internal.problem;

/** What the agents solve together. */
public sealed interface Problem permits Consensus, Allocation {
  int agents();

  LocalPart part(int agent);

  /** The length of each x_i and w_i. */
  int dimension();

  /** Each agent's L_i, the Lipschitz constant of its dual gradient. */
  double[] lipschitz();

  /** What the w_i add up to in every round. */
  double[] total();

  /** The rough number of operations in one round of local steps. */
  double work();
}
