package org.fenchel.simulator.internal.setup;

import org.fenchel.agents.Algorithm;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.topology.internal.schedule.Schedule;

/** The scales of a problem, each worked out only if an automatic step asks for it. */
record ProblemScales(Consensus problem, Schedule schedule) implements Algorithm.Scales {
  @Override
  public double smoothness() {
    return problem.locals().stream()
        .mapToDouble(local -> local.l2() + local.loss().smoothness())
        .max()
        .orElseThrow();
  }

  @Override
  public double convexity() {
    return problem.pooled().convexity() / problem.agents();
  }

  @Override
  public int window() {
    return schedule.window();
  }
}
