package org.fenchel.agents.internal.algorithm;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.fenchel.agents.LocalProblem;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.LocalPart;

/**
 * All that one agent is given at its start.
 *
 * @param firstW empty for a primal method
 * @param parameters by name, without those left at {@code auto}
 */
public record AgentSetup(
    int agent, LocalPart part, double[] firstW, Steps steps, Map<String, Double> parameters) {
  LocalObjective objective() {
    return (LocalObjective) part;
  }

  LocalProblem problem() {
    return new Oracle(agent, objective());
  }

  double step() {
    return steps.largest();
  }

  double get(Method.Parameter parameter) {
    return requireNonNull(parameters.get(parameter.name()));
  }
}
