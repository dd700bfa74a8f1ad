package org.fenchel.simulator.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.fenchel.agents.internal.algorithm.CurvatureAgent;
import org.fenchel.agents.internal.algorithm.CurvatureWeights;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.host.AgentFactory;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.theory.CurvatureStep;
import org.fenchel.agents.internal.theory.StepRange;
import org.fenchel.simulator.internal.diagnostics.Diagnostics;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.AlgorithmSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * The algorithm of a run, with its step settled.
 *
 * @param start each agent's first w, if the method has one
 */
public record ConfiguredMethod(
    Steps steps, IntFunction<double[]> start, AgentFactory factory, Population population) {
  private static final double[] NO_START = {};

  static ConfiguredMethod of(
      Scenario scenario, Problem problem, Schedule schedule, Diagnostics diagnostics) {
    new Assumptions(scenario, problem).check();
    AlgorithmSpec spec = scenario.algorithm();
    if (spec.kind() instanceof AlgorithmSpec.Primal primal) {
      Consensus consensus = (Consensus) problem;
      Steps steps =
          spec.steps()
              .orElseGet(
                  () ->
                      Steps.constant(
                          primal
                              .algorithm()
                              .automaticStep(new ProblemScales(consensus, schedule))));
      return following(
          new AgentFactory.Primal(primal.algorithm(), steps.largest()),
          problem,
          steps,
          agent -> NO_START);
    }
    AlgorithmSpec.Dual dual = (AlgorithmSpec.Dual) spec.kind();
    IntFunction<double[]> start = start(scenario, dual, problem);
    if (spec.uses(CurvatureWeights.CURVATURE)) {
      return curvature(scenario, problem, schedule, start, diagnostics);
    }
    double[] lipschitz = problem.lipschitz();
    double automatic = dual.weights().automaticStep(problem.agents(), Vectors.largest(lipschitz));
    Steps steps = spec.steps().orElse(Steps.constant(automatic));
    spec.paperWeights()
        .filter(any -> steps.largest() > automatic)
        .map(weights -> 2 / StepRange.delta(weights, schedule, lipschitz))
        .filter(limit -> steps.largest() >= limit)
        .ifPresent(
            limit ->
                diagnostics.warn(
                    scenario
                        .location(Key.STEP)
                        .remark(
                            "outside the proven range (0, "
                                + Words.number(limit)
                                + ") for "
                                + dual.weights().type()
                                + " weights, so the run may diverge")));
    return following(new AgentFactory.Scalar(dual.weights(), steps), problem, steps, start);
  }

  private static ConfiguredMethod following(
      AgentFactory factory, Problem problem, Steps steps, IntFunction<double[]> start) {
    StateLayout layout =
        new StateLayout(problem.dimension(), !(factory instanceof AgentFactory.Primal));
    return new ConfiguredMethod(
        steps,
        start,
        factory,
        new Population(
            problem.agents(),
            layout,
            agent -> factory.start(agent, problem.part(agent), start.apply(agent))));
  }

  private static ConfiguredMethod curvature(
      Scenario scenario,
      Problem problem,
      Schedule schedule,
      IntFunction<double[]> start,
      Diagnostics diagnostics) {
    Steps steps =
        scenario
            .algorithm()
            .steps()
            .orElseGet(
                () -> Steps.constant(CurvatureStep.of(schedule, scenario.streams().of("step"))));
    if (steps.largest() >= 2) {
      diagnostics.warn(
          scenario
              .location(Key.STEP)
              .remark(
                  "outside the range (0, 2) in which curvature weights keep D from rising, so the"
                      + " run may diverge"));
    }
    if (problem instanceof Consensus consensus && CurvatureAgent.suits(consensus.pooled())) {
      if (problem.dimension() <= CurvatureAgent.MAX_DIMENSION) {
        return following(new AgentFactory.Curvature(steps), problem, steps, start);
      }
      diagnostics.warn(
          "matrices are too costly past "
              + CurvatureAgent.MAX_DIMENSION
              + " dimensions, so curvature weights take their scalar form, which is much slower");
    } else {
      diagnostics.note(
          "this problem has no Hessians to use, so curvature weights take their scalar form");
    }
    return following(
        new AgentFactory.Scalar(CurvatureWeights.CURVATURE, steps), problem, steps, start);
  }

  private static IntFunction<double[]> start(
      Scenario scenario, AlgorithmSpec.Dual dual, Problem problem) {
    if (scenario.resolved().isDefault(Key.START)) {
      double[] share =
          Arrays.stream(problem.total()).map(total -> total / problem.agents()).toArray();
      return agent -> share;
    }
    List<double[]> given =
        dual.start().stream().map(vector -> vector.ofLength(problem.dimension())).toList();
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

  public ConfiguredMethod with(Population other) {
    return new ConfiguredMethod(steps, start, factory, other);
  }
}
