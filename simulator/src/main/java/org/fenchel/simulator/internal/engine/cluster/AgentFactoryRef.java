package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fenchel.agents.Algorithm;
import org.fenchel.agents.LinkWeights;
import org.fenchel.agents.internal.algorithm.Baseline;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.host.AgentFactory;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.AlgorithmSpec;
import org.fenchel.simulator.internal.scenario.Plugins;

/** A {@link AgentFactory} as it travels: its code is named, and the worker looks the name up. */
public record AgentFactoryRef(Kind kind, String type, Steps steps) {
  /** The kinds of factory. */
  public enum Kind {
    SCALAR,
    CURVATURE,
    PRIMAL
  }

  public static AgentFactoryRef of(AgentFactory factory) {
    if (factory instanceof AgentFactory.Scalar scalar) {
      return new AgentFactoryRef(Kind.SCALAR, scalar.weights().type(), scalar.steps());
    }
    if (factory instanceof AgentFactory.Primal primal) {
      return new AgentFactoryRef(
          Kind.PRIMAL, primal.algorithm().type(), Steps.constant(primal.step()));
    }
    return new AgentFactoryRef(Kind.CURVATURE, "", ((AgentFactory.Curvature) factory).steps());
  }

  AgentFactory resolve(Plugins plugins) {
    return switch (kind) {
      case SCALAR ->
          new AgentFactory.Scalar(
              find(AlgorithmSpec.WEIGHTS, plugins.of(LinkWeights.class), LinkWeights::type), steps);
      case CURVATURE -> new AgentFactory.Curvature(steps);
      case PRIMAL ->
          new AgentFactory.Primal(
              find(List.of(Baseline.values()), plugins.of(Algorithm.class), Algorithm::type),
              steps.largest());
    };
  }

  private <T> T find(List<T> builtIn, List<T> own, Function<T, String> name) {
    return Stream.concat(builtIn.stream(), own.stream())
        .filter(each -> name.apply(each).equals(type))
        .findFirst()
        .orElseThrow(
            () ->
                new ClusterException(
                    "its worker does not know "
                        + Words.quote(type)
                        + "; start every worker with the same --plugin"));
  }
}
