package org.fenchel.simulator.internal.setup;

import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.FenchelAgent;
import org.fenchel.agents.internal.algorithm.ObjectiveConjugate;
import org.fenchel.agents.internal.algorithm.PaperWeights;
import org.fenchel.agents.internal.algorithm.StepRange;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.host.Member;
import org.fenchel.agents.internal.host.Population;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.agents.internal.problem.Consensus;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.text.Remarks;
import org.fenchel.simulator.internal.text.Words;
import org.fenchel.topology.internal.schedule.Schedule;

/** The algorithm of a run, with its step settled. */
public record Method(PaperWeights weights, Steps steps, Population population) {
  static Method of(Scenario scenario, Consensus problem, Schedule schedule, Remarks remarks) {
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
    return new Method(
        weights,
        steps,
        new Population(
            problem.agents(),
            new StateLayout(problem.dimension(), true),
            agent -> {
              LocalObjective objective = problem.locals().get(agent);
              Agent fenchel =
                  new FenchelAgent(
                      new ObjectiveConjugate(objective),
                      weights,
                      steps,
                      new double[problem.dimension()]);
              return new Member(fenchel, () -> objective.value(fenchel.x()));
            }));
  }

  public Method with(Population other) {
    return new Method(weights, steps, other);
  }
}
