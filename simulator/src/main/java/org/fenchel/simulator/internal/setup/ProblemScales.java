package org.fenchel.simulator.internal.setup;

import java.util.Optional;
import org.fenchel.agents.internal.algorithm.MethodScales;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.theory.CurvatureStep;
import org.fenchel.agents.internal.theory.WeightedGraph;
import org.fenchel.topology.internal.random.Streams;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * The scales of a problem and its network, each worked out only if an automatic step asks for it.
 */
record ProblemScales(
    Problem problem, Schedule schedule, Optional<WeightedGraph> graph, Streams streams)
    implements MethodScales {
  @Override
  public double smoothness() {
    return ((Consensus) problem)
        .locals().parallelStream()
            .mapToDouble(local -> local.l2() + local.loss().smoothness())
            .max()
            .orElseThrow();
  }

  @Override
  public double convexity() {
    return ((Consensus) problem).pooled().convexity() / problem.agents();
  }

  @Override
  public int window() {
    return schedule.window();
  }

  @Override
  public int agents() {
    return problem.agents();
  }

  @Override
  public double lipschitz() {
    return Vectors.largest(problem.lipschitz());
  }

  @Override
  public double averagingStep() {
    return CurvatureStep.of(schedule, streams.of("step"));
  }

  @Override
  public int dimension() {
    return problem.dimension();
  }

  @Override
  public int links() {
    return schedule.allLinks().orElseThrow().size();
  }

  @Override
  public double spectralGap() {
    return graph.orElseThrow().spectralGap();
  }
}
