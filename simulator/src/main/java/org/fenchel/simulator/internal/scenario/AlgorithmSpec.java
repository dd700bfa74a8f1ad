package org.fenchel.simulator.internal.scenario;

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
 */
public record AlgorithmSpec(PaperWeights weights, Optional<Steps> steps) {
  private enum Type {
    FENCHEL
  }

  static AlgorithmSpec read(Settings settings) {
    settings.get(Key.ALGORITHM_TYPE).choice(Type.class);
    return new AlgorithmSpec(
        settings.get(Key.WEIGHTS).choice(PaperWeights.class),
        settings.get(Key.STEP).unlessAuto().map(AlgorithmSpec::steps));
  }

  private static Steps steps(Setting step) {
    return Steps.constant(step.number(size -> size > 0, "auto or a number above 0"));
  }
}
