package org.fenchel.simulator.internal.setup.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fenchel.agents.Method;
import org.fenchel.agents.Requirement;
import org.fenchel.agents.internal.algorithm.LocalInput;
import org.fenchel.agents.internal.algorithm.MixingWeights;
import org.fenchel.agents.internal.linalg.Sum;
import org.fenchel.agents.internal.problem.ChangingProblem;
import org.fenchel.agents.internal.problem.ConsensusProblem;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.problem.ProblemFacts;
import org.fenchel.agents.internal.theory.UnionGraph;
import org.fenchel.agents.internal.theory.WeightedGraph;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * Gives each agent its input. Beside the {@link Reference}, only this holds rows.
 *
 * @param start each agent's first w
 * @param graph present if the method needs to know its links
 * @param workerRows present if workers have their rows without being sent them
 */
public record PartSource(
    ChangingProblem changing,
    boolean kinked,
    IntFunction<double[]> start,
    IntFunction<double[]> firstX,
    Optional<WeightedGraph> graph,
    UnionGraph union,
    IntFunction<MixingWeights> mixing,
    Optional<WorkerRows> workerRows) {
  private static final double[] NONE = {};
  private static final int[] NO_NEIGHBOURS = {};

  public static PartSource of(
      Scenario scenario,
      ChangingProblem changing,
      ProblemFacts facts,
      Schedule schedule,
      UnionGraph union,
      IntFunction<MixingWeights> mixing,
      Optional<WorkerRows> workerRows) {
    Method method = scenario.algorithm().method();
    return new PartSource(
        changing,
        facts.isKinked(),
        method.traits().contains(Method.Trait.DUAL)
            ? start(scenario, changing.first())
            : agent -> NONE,
        scenario
            .algorithm()
            .firstX()
            .map(given -> given.of(facts.agents(), facts.dimension(), scenario.streams()))
            .orElse(agent -> NONE),
        schedule
            .allLinks()
            .filter(links -> method.needs().contains(Requirement.KNOWN_LINKS))
            .map(WeightedGraph::new),
        union,
        mixing,
        workerRows);
  }

  public LocalInput input(int agent) {
    return new LocalInput(
        agent,
        changing.first().part(agent),
        start.apply(agent),
        firstX.apply(agent),
        changing.timeline(agent),
        graph.map(all -> all.neighbours(agent)).orElse(NO_NEIGHBOURS),
        graph.map(all -> all.weights(agent)).orElse(NONE),
        mixing.apply(agent),
        kinked);
  }

  /** Each agent's w without any flow in a round, if the method has one. */
  public IntFunction<double[]> firstW(int round) {
    return agent -> input(agent).firstWAt(round);
  }

  /** Each agent's largest L_i in any round. */
  public double[] lipschitz() {
    return changing.lipschitz();
  }

  /** Each agent's largest curvature in any round. That takes a pass over its rows. */
  public double[] smoothness() {
    return IntStream.range(0, changing.first().agents())
        .parallel()
        .mapToDouble(
            agent ->
                changing
                    .objectives(agent)
                    .mapToDouble(local -> local.l2() + local.loss().smoothness())
                    .max()
                    .orElseThrow())
        .toArray();
  }

  /** The sum of the agents' θ_i in round 0. */
  public double convexity() {
    Sum sum = new Sum();
    changing.first().parts().forEach(part -> sum.add(part.convexity()));
    return sum.value();
  }

  /** Those of round 0. Units have none. */
  public List<LocalObjective> objectives() {
    return changing
        .first()
        .match(ConsensusProblem::locals, allocation -> List.of(), program -> List.of());
  }

  private static IntFunction<double[]> start(Scenario scenario, Problem problem) {
    if (scenario.resolved().isDefault(Key.START)) {
      double[] share =
          Arrays.stream(problem.total()).map(total -> total / problem.agents()).toArray();
      return agent -> share;
    }
    List<double[]> given =
        scenario.algorithm().start().stream()
            .map(vector -> vector.ofLength(problem.dimension()))
            .toList();
    if (given.size() != problem.agents()) {
      throw scenario
          .location(Key.START)
          .error(
              "expected a vector for each of the "
                  + problem.agents()
                  + " agents, but found "
                  + given.size());
    }
    for (int c = 0; c < problem.dimension(); c++) {
      int coordinate = c;
      double sum = given.stream().mapToDouble(w -> w[coordinate]).sum();
      if (Math.abs(sum - problem.total()[c])
          > 1e-12 * given.stream().mapToDouble(w -> Math.abs(w[coordinate])).sum()) {
        throw scenario
            .location(Key.START)
            .error(
                "the vectors must sum to "
                    + Words.number(problem.total()[c])
                    + ", but in coordinate "
                    + c
                    + " they sum to "
                    + Words.number(sum, 15));
      }
    }
    return given::get;
  }
}
