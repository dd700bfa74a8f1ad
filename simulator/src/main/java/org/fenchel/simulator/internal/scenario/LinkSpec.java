package org.fenchel.simulator.internal.scenario;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fenchel.simulator.internal.diagnostics.SourceLocation;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.LinkQuality;
import org.fenchel.simulator.internal.scenario.hocon.Fields;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;

/**
 * One entry of {@code network.links}.
 *
 * @param between whether it names one link by its two ends, and not all links of its agents
 * @param change puts the entry's fields in place of a link's earlier ones
 */
public record LinkSpec(
    boolean between, AgentList agents, UnaryOperator<LinkQuality> change, SourceLocation location) {
  static LinkSpec read(Setting entry, Settings settings, double commonLoss) {
    Fields fields =
        new Fields(entry, "{ between = [0, 1], loss = 0.5, bandwidth = 1Mbit/s }")
            .allowing("between", "agents", "latency", "loss", "burst", "duplicate", "bandwidth");
    boolean between = fields.optional("between").isPresent();
    if (between == fields.optional("agents").isPresent()) {
      throw fields
          .location()
          .error("give either between, for one link, or agents, for all links of some agents");
    }
    Setting named = fields.get(between ? "between" : "agents");
    if (between && named.entries().size() != 2) {
      throw named.expected("the two ends of a link, as in [0, 1]");
    }
    return new LinkSpec(
        between, AgentList.read(named), change(fields, settings, commonLoss), fields.location());
  }

  private static UnaryOperator<LinkQuality> change(
      Fields fields, Settings settings, double commonLoss) {
    Optional<Function<Key, Setting>> latencyKeys =
        fields.optional("latency").map(given -> latencyKeys(given, settings));
    Optional<Delay> latency = latencyKeys.map(keys -> DelayKeys.LATENCY.read(keys, true));
    Optional<Double> perDistance =
        latencyKeys.map(keys -> keys.apply(Key.PER_DISTANCE).nanoseconds(true));
    Optional<Double> loss = fields.optional("loss").map(Setting::probability);
    Optional<Double> burst =
        fields.optional("burst").map(given -> NetworkSpec.burst(given, loss.orElse(commonLoss)));
    Optional<Double> duplicate = fields.optional("duplicate").map(Setting::probability);
    Optional<Double> bandwidth = fields.optional("bandwidth").map(NetworkSpec::bandwidth);
    return earlier -> {
      double ownLoss = loss.orElse(earlier.loss());
      return new LinkQuality(
          latency.orElse(earlier.latency()),
          perDistance.orElse(earlier.perDistance()),
          ownLoss,
          // A burst that was meant for a lower loss grows to what this one needs.
          burst.map(OptionalDouble::of).orElse(earlier.burst()).stream()
              .map(length -> Math.max(length, LinkQuality.shortestBurst(ownLoss)))
              .findFirst(),
          duplicate.orElse(earlier.duplicate()),
          bandwidth.orElse(earlier.bandwidth()));
    };
  }

  /** What the entry's latency leaves out comes from {@code network.latency}. */
  private static Function<Key, Setting> latencyKeys(Setting given, Settings settings) {
    Fields own =
        new Fields(given, "{ type = exponential, mean = 30ms }")
            .allowing("type", "mean", "spread", "sigma", "shape", "per-distance");
    return key ->
        own.optional(key.path().substring(key.section().length() + 1))
            .orElseGet(() -> settings.get(key));
  }
}
