package org.fenchel.agents.internal.algorithm;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.fenchel.agents.internal.problem.LocalObjective;

/**
 * All that one agent is given at its start.
 *
 * @param sampling draws the rows behind its gradients
 */
public record AgentSetup(
    LocalInput input,
    Steps steps,
    Map<String, Double> parameters,
    Imperfections imperfections,
    RowSampling sampling) {
  LocalObjective objective() {
    return (LocalObjective) input.part();
  }

  Oracle problem() {
    return new Oracle(input.agent(), objective(), sampling);
  }

  double step() {
    return steps.largest();
  }

  double get(Method.Parameter parameter) {
    return requireNonNull(parameters.get(parameter.name()));
  }
}
