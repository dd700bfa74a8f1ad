package org.fenchel.simulator.internal.setup.problem;

import org.fenchel.agents.internal.linalg.Intercepts;
import org.fenchel.agents.internal.problem.LossType;
import org.fenchel.agents.internal.problem.RowGenerator;
import org.fenchel.agents.internal.problem.SummedLoss;

/**
 * What a worker tells of its agents' losses. Agents are listed in ascending order, and none stands
 * for all.
 */
public interface HeldRows {
  /** For each agent that it holds. */
  record Facts(int[] rowCounts, double[] convexity, double[] work) {}

  /** Draws the rows of these agents, as a run on one machine would. */
  void generate(RowGenerator generator, long seed, LossType loss, int[] agents);

  /** {@code l2} is each agent's share. */
  Facts facts(double l2, Intercepts free);

  double[] smoothness();

  /** As the layers of {@link ExactSums}. */
  double[][] sum(int[] agents, SummedLoss.Term term, double[] x, double radius);

  /** {@link Loss#reach}, which is that of one row, and is therefore rounded up to a power of 2. */
  double reach(int[] agents, double[] step);
}
