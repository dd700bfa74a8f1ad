package org.fenchel.agents.internal.algorithm;

import org.fenchel.agents.Agent;
import org.fenchel.agents.Inbox;
import org.fenchel.agents.LocalProblem;
import org.fenchel.agents.Round;
import org.fenchel.agents.internal.state.StateCodec;
import org.fenchel.agents.internal.state.Stateful;

/** Projected subgradient and proximal minimization: z = Wx, then a local move from z. */
final class AveragingAgent implements Agent, Stateful {
  /** The next x, from z and the round k. */
  interface Move {
    double[] from(double[] z, int k);
  }

  private final Move move;
  private final double[] x;

  AveragingAgent(LocalProblem problem, Move move) {
    this.move = move;
    x = problem.project(new double[problem.dimension()]);
  }

  @Override
  public double[] message(Round round) {
    return Mixing.offer(x, round);
  }

  @Override
  public void update(Round round, Inbox inbox) {
    Mixing.average(x, round, inbox);
    System.arraycopy(move.from(x, round.number()), 0, x, 0, x.length);
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public void exchange(StateCodec codec) {
    codec.vector(x);
  }
}
