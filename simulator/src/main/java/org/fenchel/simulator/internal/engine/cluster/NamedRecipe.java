package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fenchel.agents.Algorithm;
import org.fenchel.agents.LinkWeights;
import org.fenchel.agents.internal.algorithm.Baseline;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.agents.internal.host.Recipe;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.AlgorithmSpec;
import org.fenchel.simulator.internal.scenario.Plugins;

/** A {@link Recipe} as it travels: its code is named, and the worker looks the name up. */
public record NamedRecipe(Kind kind, String type, Steps steps) {
  /** The kinds of recipe. */
  public enum Kind {
    SCALAR,
    CURVATURE,
    PRIMAL
  }

  public static NamedRecipe of(Recipe recipe) {
    if (recipe instanceof Recipe.Scalar scalar) {
      return new NamedRecipe(Kind.SCALAR, scalar.weights().type(), scalar.steps());
    }
    if (recipe instanceof Recipe.Primal primal) {
      return new NamedRecipe(Kind.PRIMAL, primal.algorithm().type(), Steps.constant(primal.step()));
    }
    return new NamedRecipe(Kind.CURVATURE, "", ((Recipe.Curvature) recipe).steps());
  }

  Recipe resolve(Plugins plugins) {
    return switch (kind) {
      case SCALAR ->
          new Recipe.Scalar(
              find(AlgorithmSpec.WEIGHTS, plugins.of(LinkWeights.class), LinkWeights::type), steps);
      case CURVATURE -> new Recipe.Curvature(steps);
      case PRIMAL ->
          new Recipe.Primal(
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
