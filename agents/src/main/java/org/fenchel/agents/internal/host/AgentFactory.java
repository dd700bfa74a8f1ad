package org.fenchel.agents.internal.host;

import java.util.function.Function;
import org.fenchel.agents.Agent;
import org.fenchel.agents.Algorithm;
import org.fenchel.agents.LinkWeights;
import org.fenchel.agents.internal.algorithm.CurvatureAgent;
import org.fenchel.agents.internal.algorithm.DualAgent;
import org.fenchel.agents.internal.algorithm.FenchelAgent;
import org.fenchel.agents.internal.algorithm.ObjectiveConjugate;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.algorithm.UnitConjugate;
import org.fenchel.agents.internal.problem.LocalObjective;
import org.fenchel.agents.internal.problem.LocalPart;
import org.fenchel.agents.internal.problem.Unit;

/** A method with everything settled, from which any machine can build an agent. */
public sealed interface AgentFactory {
  /** {@code start} is the agent's first w, if the method has one. */
  HostedAgent start(int number, LocalPart part, double[] start);

  /** The Fenchel method with scalar weights. */
  record Scalar(LinkWeights weights, Steps steps) implements AgentFactory {
    @Override
    public HostedAgent start(int number, LocalPart part, double[] start) {
      if (part instanceof Unit unit) {
        DualAgent agent = new FenchelAgent(new UnitConjugate(unit), weights, steps, start);
        return new HostedAgent(agent, () -> unit.cost(agent.w()[0]));
      }
      return minimizing(
          part,
          objective -> new FenchelAgent(new ObjectiveConjugate(objective), weights, steps, start));
    }
  }

  /** The Fenchel method with matrix weights. */
  record Curvature(Steps steps) implements AgentFactory {
    @Override
    public HostedAgent start(int number, LocalPart part, double[] start) {
      return minimizing(part, objective -> new CurvatureAgent(objective, steps, start));
    }
  }

  /** A baseline, or a user's own method. */
  record Primal(Algorithm algorithm, double step) implements AgentFactory {
    @Override
    public HostedAgent start(int number, LocalPart part, double[] start) {
      return minimizing(part, objective -> algorithm.start(new Oracle(number, objective), step));
    }
  }

  private static HostedAgent minimizing(LocalPart part, Function<LocalObjective, Agent> build) {
    LocalObjective objective = ((LocalObjective) part).nearby();
    Agent agent = build.apply(objective);
    if (agent.x().length != objective.dimension()) {
      throw new IllegalStateException(
          "x() has the length " + agent.x().length + ", not " + objective.dimension());
    }
    return new HostedAgent(agent, () -> objective.value(agent.x()));
  }
}
