package org.fenchel.simulator.internal.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fenchel.agents.Algorithm;
import org.fenchel.agents.LinkWeights;
import org.fenchel.agents.internal.algorithm.Baseline;
import org.fenchel.agents.internal.algorithm.CurvatureWeights;
import org.fenchel.agents.internal.algorithm.PaperWeights;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;

/**
 * The {@code algorithm} section.
 *
 * @param steps empty for the automatic step
 * @param primalMethods every primal method that could have been chosen
 */
public record AlgorithmSpec(Kind kind, Optional<Steps> steps, List<Algorithm> primalMethods) {
  /** The name of the paper's method. */
  public static final String FENCHEL = "fenchel";

  /** The weights that need no plug-in. */
  public static final List<LinkWeights> WEIGHTS =
      List.of(PaperWeights.METROPOLIS, PaperWeights.LAPLACIAN, CurvatureWeights.CURVATURE);

  /** The two families of methods. */
  public sealed interface Kind {}

  /** The Fenchel method, and each agent's first w unless that is the usual one. */
  public record Dual(LinkWeights weights, List<VectorSpec> start) implements Kind {}

  /** A baseline, or a user's own method. */
  public record Primal(Algorithm algorithm) implements Kind {}

  static AlgorithmSpec read(Settings settings, Plugins plugins) {
    Setting type = settings.get(Key.ALGORITHM_TYPE);
    if (WEIGHTS.stream().anyMatch(weights -> weights.type().equals(type.value().unwrapped()))) {
      throw type.location().error("these are weights of the fenchel method; set algorithm.weights");
    }
    List<String> builtIn =
        Stream.concat(Stream.of(FENCHEL), Plugins.names(Baseline.values()).stream()).toList();
    Kind kind =
        plugins
            .named(type, Algorithm.class, Algorithm::type, builtIn)
            .<Kind>map(Primal::new)
            .orElseGet(
                () ->
                    type.indexIn(builtIn) == 0
                        ? dual(settings, plugins)
                        : new Primal(type.choice(Baseline.class)));
    return new AlgorithmSpec(
        kind,
        settings.get(Key.STEP).unlessAuto().map(step -> steps(step, kind instanceof Dual)),
        Stream.concat(Arrays.stream(Baseline.values()), plugins.of(Algorithm.class).stream())
            .toList());
  }

  private static Dual dual(Settings settings, Plugins plugins) {
    Setting weights = settings.get(Key.WEIGHTS);

    List<String> names = WEIGHTS.stream().map(LinkWeights::type).toList();
    return new Dual(
        plugins
            .named(weights, LinkWeights.class, LinkWeights::type, names)
            .orElseGet(() -> WEIGHTS.get(weights.indexIn(names))),
        settings.optional(Key.START).stream()
            .flatMap(start -> start.entries().stream())
            .map(VectorSpec::read)
            .toList());
  }

  private static Steps steps(Setting step, boolean listAllowed) {
    String accepted =
        listAllowed
            ? "auto, a number above 0, or a list of such numbers"
            : "auto or one number above 0; to try several, use a sweep";
    if (step.entries().isEmpty() || (step.entries().size() > 1 && !listAllowed)) {
      throw step.expected(accepted);
    }
    return new Steps(
        step.entries().stream()
            .mapToDouble(entry -> entry.number(size -> size > 0, accepted))
            .toArray());
  }

  /** The weights, if they are among those that the paper's theory covers. */
  public Optional<PaperWeights> paperWeights() {
    return kind instanceof Dual dual && dual.weights() instanceof PaperWeights weights
        ? Optional.of(weights)
        : Optional.empty();
  }

  public boolean uses(LinkWeights weights) {
    return kind instanceof Dual dual && dual.weights().equals(weights);
  }
}
