package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fenchel.agents.LinkWeights;
import org.fenchel.agents.internal.algorithm.Imperfections;
import org.fenchel.agents.internal.algorithm.Method;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.autonomy.Autonomy;
import org.fenchel.agents.internal.host.AgentFactory;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.Plugins;
import org.fenchel.simulator.internal.setup.Experiment;

/** An {@link AgentFactory} as it travels: its code is named, and the worker looks the names up. */
record AgentFactoryRef(
    String type,
    String weights,
    Steps steps,
    Map<String, Double> parameters,
    Imperfections imperfections,
    Autonomy autonomy) {
  static AgentFactoryRef of(Experiment experiment) {
    AgentFactory factory = experiment.method().factory();
    return new AgentFactoryRef(
        factory.method().type(),
        factory.weights().type(),
        factory.steps(),
        factory.parameters(),
        factory.imperfections(),
        factory.autonomy());
  }

  AgentFactory resolve(Plugins plugins) {
    LinkWeights found = find(weights, plugins.weights(), LinkWeights::type);
    return new AgentFactory(
        find(type, plugins.methods(found), Method::type),
        found,
        steps,
        parameters,
        imperfections,
        autonomy);
  }

  private static <T> T find(String wanted, List<T> known, Function<T, String> name) {
    return known.stream()
        .filter(each -> name.apply(each).equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                new ClusterException(
                    "its worker does not know "
                        + Words.quote(wanted)
                        + "; start every worker with the same --plugin"));
  }
}
