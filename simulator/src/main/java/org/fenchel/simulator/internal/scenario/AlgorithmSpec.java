package org.fenchel.simulator.internal.scenario;

import java.util.List;
import java.util.Optional;
import org.fenchel.agents.internal.algorithm.PaperWeights;
import org.fenchel.agents.internal.algorithm.Steps;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.hocon.Setting;
import org.fenchel.simulator.internal.hocon.Settings;

/**
 * The {@code algorithm} section.
 *
 * @param steps empty for the automatic step
 * @param start each agent's first w, or none for the usual start
 */
public record AlgorithmSpec(PaperWeights weights, Optional<Steps> steps, List<VectorSpec> start) {
  private enum Type {
    FENCHEL
  }

  static AlgorithmSpec read(Settings settings) {
    settings.get(Key.ALGORITHM_TYPE).choice(Type.class);
    return new AlgorithmSpec(
        settings.get(Key.WEIGHTS).choice(PaperWeights.class),
        settings.get(Key.STEP).unlessAuto().map(AlgorithmSpec::steps),
        settings.optional(Key.START).stream()
            .flatMap(start -> start.entries().stream())
            .map(VectorSpec::read)
            .toList());
  }

  private static Steps steps(Setting step) {
    String accepted = "auto, a number above 0, or a list of such numbers";
    if (step.entries().isEmpty()) {
      throw step.expected(accepted);
    }
    return new Steps(
        step.entries().stream()
            .mapToDouble(entry -> entry.number(size -> size > 0, accepted))
            .toArray());
  }
}
