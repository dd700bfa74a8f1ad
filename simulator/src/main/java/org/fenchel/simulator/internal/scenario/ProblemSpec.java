package org.fenchel.simulator.internal.scenario;

import org.fenchel.agents.internal.problem.Penalty;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.hocon.Setting;
import org.fenchel.simulator.internal.hocon.Settings;
import org.fenchel.simulator.internal.text.Limits;

/**
 * The {@code problem} section.
 *
 * @param agents the number asked for, which files may override if it is the default
 */
public record ProblemSpec(int agents, Penalty penalty, double l2, DataSpec data) {
  private enum Type {
    LOGISTIC
  }

  static ProblemSpec read(Settings settings) {
    settings.get(Key.PROBLEM_TYPE).choice(Type.class);
    Setting l2 = settings.get(Key.L2);
    if (l2.nonNegative() == 0) {
      throw l2.place()
          .error("each agent's objective must be strongly convex, so l2 must be above 0");
    }
    return new ProblemSpec(
        settings.get(Key.AGENTS).integer(2, Limits.AGENTS),
        new Penalty.Logistic(),
        l2.positive(),
        DataSpec.read(settings));
  }
}
