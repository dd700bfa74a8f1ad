package org.fenchel.simulator.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.fenchel.agents.internal.algorithm.FenchelAgent;
import org.fenchel.agents.internal.algorithm.PaperWeights;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.host.Member;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.theory.StepRange;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.text.Remarks;
import org.fenchel.simulator.internal.text.Words;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * The algorithm of a run, with its step settled.
 *
 * @param start each agent's first w
 */
public record Method(
    PaperWeights weights, Steps steps, IntFunction<double[]> start, Population population) {
  static Method of(Scenario scenario, Problem problem, Schedule schedule, Remarks remarks) {
    if (schedule.directed()) {
      throw scenario.place(Key.DIRECTED).error("fenchel needs undirected links");
    }
    PaperWeights weights = scenario.algorithm().weights();
    double[] lipschitz = problem.lipschitz();
    double automatic =
        weights == PaperWeights.METROPOLIS
            ? 0.5
            : 1 / (problem.agents() * Vectors.largest(lipschitz));
    Steps steps = scenario.algorithm().steps().orElse(Steps.constant(automatic));
    if (steps.largest() > automatic) {
      double limit = 2 / StepRange.delta(weights, schedule, lipschitz);
      if (steps.largest() >= limit) {
        remarks.warn(
            scenario
                .place(Key.STEP)
                .remark(
                    "outside the proven range (0, "
                        + Words.number(limit)
                        + ") for "
                        + Words.name(weights)
                        + " weights, so the run may diverge"));
      }
    }
    IntFunction<double[]> start = start(scenario, problem);
    return new Method(
        weights,
        steps,
        start,
        new Population(
            problem.agents(),
            new StateLayout(problem.dimension(), true),
            agent ->
                Member.dual(
                    problem,
                    agent,
                    conjugate -> new FenchelAgent(conjugate, weights, steps, start.apply(agent)))));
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
          .place(Key.START)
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
            .place(Key.START)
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

  public Method with(Population other) {
    return new Method(weights, steps, start, other);
  }
}
