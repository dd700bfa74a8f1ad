package org.fenchel.agents.internal.algorithm;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.fenchel.agents.LocalProblem;
import org.fenchel.agents.internal.problem.LocalObjective;

/** All that one agent is given at its start. */
public record AgentSetup(LocalInput input, Steps steps, Map<String, Double> parameters) {
  LocalObjective objective() {
    return (LocalObjective) input.part();
  }

  LocalProblem problem() {
    return new Oracle(input.agent(), objective());
  }

  double step() {
    return steps.largest();
  }

  double get(Method.Parameter parameter) {
    return requireNonNull(parameters.get(parameter.name()));
  }
}
