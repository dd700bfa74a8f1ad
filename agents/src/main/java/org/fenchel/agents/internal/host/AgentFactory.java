package org.fenchel.agents.internal.host;

import java.util.Map;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.AgentSetup;
import org.fenchel.agents.internal.algorithm.DualAgent;
import org.fenchel.agents.internal.algorithm.Method;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.Unit;

/** A method with everything settled, from which any machine can build an agent. */
public record AgentFactory(Method method, Steps steps, Map<String, Double> parameters) {
  /** {@code firstW} is empty for a primal method. */
  public HostedAgent start(int number, LocalPart part, double[] firstW) {
    LocalPart own = part instanceof LocalObjective objective ? objective.nearby() : part;
    Agent agent = method.start().apply(new AgentSetup(number, own, firstW, steps, parameters));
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
