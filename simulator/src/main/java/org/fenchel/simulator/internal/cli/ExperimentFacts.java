package org.fenchel.simulator.internal.cli;

import org.fenchel.agents.internal.algorithm.StepRange;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.setup.Method;
import org.fenchel.simulator.internal.text.Words;
import org.fenchel.topology.internal.schedule.Schedule;

/** What {@code check} says of one run. */
final class ExperimentFacts {
  private ExperimentFacts() {}

  static Facts of(Experiment experiment) {
    Facts facts = new Facts();
    Schedule schedule = experiment.network().schedule();
    Method method = experiment.method();
    double[] lipschitz = experiment.problem().lipschitz();
    facts.add("agents", "agents", experiment.roster().size());
    facts.add("dimension", "dimension", experiment.problem().dimension());
    schedule.allLinks().ifPresent(links -> facts.add("links", "links", links.size()));
    facts.add("window", "window B", schedule.window());
    facts.add("theta", "convexity θ", 1 / Vectors.largest(lipschitz));
    facts.add("lipschitz", "Lipschitz constant L", Vectors.largest(lipschitz));
    facts.add("step", "step", method.steps().largest());
    double limit = 2 / StepRange.delta(method.weights(), schedule, lipschitz);
    facts.add(
        "step_range",
        "proven step range",
        new double[] {0, limit},
        "(0, " + Words.number(limit) + ")");
    return facts;
  }
}
