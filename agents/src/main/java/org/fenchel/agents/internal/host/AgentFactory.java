package org.fenchel.agents.internal.host;

import java.util.Map;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.AgentSetup;
import org.fenchel.agents.internal.algorithm.DualAgent;
import org.fenchel.agents.internal.algorithm.LocalInput;
import org.fenchel.agents.internal.algorithm.Method;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.Unit;

/** A method with everything settled, from which any machine can build an agent. */
public record AgentFactory(Method method, Steps steps, Map<String, Double> parameters) {
  public HostedAgent start(LocalInput given) {
    LocalInput input = given.with(LocalObjective::nearby);
    LocalPart own = input.part();
    Agent agent = method.start().apply(new AgentSetup(input, steps, parameters));
    if (!(own instanceof LocalObjective objective)) {
      return new HostedAgent(agent, () -> ((Unit) own).cost(((DualAgent) agent).w()[0]));
    }
    if (agent.x().length != objective.dimension()) {
      throw new IllegalStateException(
          "x() has the length " + agent.x().length + ", not " + objective.dimension());
    }
    return new HostedAgent(agent, () -> objective.value(agent.x()));
  }
}
