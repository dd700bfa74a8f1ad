package org.fenchel.simulator.internal.scenario;

import java.util.OptionalDouble;
import org.fenchel.simulator.internal.hocon.Key;
import org.fenchel.simulator.internal.hocon.Setting;
import org.fenchel.simulator.internal.hocon.Settings;
import org.fenchel.simulator.internal.text.Limits;

/** The {@code monitor} and {@code stop} sections. */
public record MonitorSpec(int every, int rounds, OptionalDouble primalError) {
  private static final String ROUNDS_WITH_ANOTHER_RULE = "1000000";

  static MonitorSpec read(Settings settings) {
    OptionalDouble primalError = accuracy(settings, Key.PRIMAL_ERROR);
    Setting rounds =
        primalError.isPresent()
            ? settings.get(Key.ROUNDS, ROUNDS_WITH_ANOTHER_RULE)
            : settings.get(Key.ROUNDS);
    return new MonitorSpec(
        settings.get(Key.EVERY).integer(1, Limits.ROUNDS),
        rounds.integer(0, Limits.ROUNDS),
        primalError);
  }

  private static OptionalDouble accuracy(Settings settings, Key key) {
    return settings.optional(key).stream().mapToDouble(Setting::positive).findFirst();
  }

  public boolean hasRuleBesidesRounds() {
    return primalError.isPresent();
  }
}
