package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fenchel.agents.Algorithm;
import org.fenchel.agents.LinkWeights;
import org.fenchel.agents.Method;
import org.fenchel.agents.internal.algorithm.Imperfections;
import org.fenchel.agents.internal.algorithm.StepSizes;
import org.fenchel.agents.internal.algorithm.catalog.MethodCatalog;
import org.fenchel.agents.internal.algorithm.formula.FormulaMethod;
import org.fenchel.agents.internal.algorithm.language.FormulaText;
import org.fenchel.agents.internal.autonomy.Autonomy;
import org.fenchel.agents.internal.channel.Delivery;
import org.fenchel.agents.internal.host.AgentFactory;
import org.fenchel.simulator.internal.scenario.plugin.PluginId;
import org.fenchel.simulator.internal.scenario.plugin.Plugins;
import org.fenchel.simulator.internal.setup.Experiment;
import org.jspecify.annotations.Nullable;

/**
 * An {@link AgentFactory} as it travels: its code is named, and the worker looks the names up. A
 * formula travels as its text.
 */
public record AgentFactoryRef(
    String type,
    @Nullable FormulaText formula,
    Map<String, Double> constants,
    String weights,
    StepSizes steps,
    Map<String, Double> parameters,
    Imperfections imperfections,
    Autonomy autonomy,
    Delivery delivery,
    List<PluginId> plugins) {
  private static final Set<String> AGENTS_OWN =
      Set.of(
          Method.class.getSimpleName(),
          Algorithm.class.getSimpleName(),
          LinkWeights.class.getSimpleName());

  static AgentFactoryRef of(Experiment experiment) {
    AgentFactory factory = experiment.method().factory();
    return new AgentFactoryRef(
        factory.method().type(),
        factory.method() instanceof FormulaMethod own ? own.text() : null,
        factory.method() instanceof FormulaMethod own ? own.constants() : Map.of(),
        factory.weights().type(),
        factory.steps(),
        factory.parameters(),
        factory.imperfections(),
        factory.autonomy(),
        factory.delivery(),
        experiment.scenario().plugins().stream()
            .filter(id -> AGENTS_OWN.contains(id.kind()))
            .toList());
  }

  /** Throws a {@link ClusterException} unless the worker has the run's very plug-ins. */
  public AgentFactory resolve(Plugins given) {
    for (PluginId wanted : plugins) {
      Optional<PluginId> own = given.namedLike(wanted);
      if (own.filter(wanted::hasCodeOf).isEmpty()) {
        throw new ClusterException(
            (own.isEmpty() ? "lacks " : "has another version of ")
                + wanted.describe()
                + "; start every worker with the same --plugin");
      }
    }
    // Any other plug-in might take the place of a built-in method that the run means.
    MethodCatalog known = given.only(plugins).catalog();
    LinkWeights found = known.findWeights(weights).orElseThrow();
    return new AgentFactory(
        formula == null
            ? known.find(type, found).orElseThrow()
            : new FormulaMethod(formula, constants),
        found,
        steps,
        parameters,
        imperfections,
        autonomy,
        delivery);
  }
}
