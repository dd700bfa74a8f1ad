package org.fenchel.simulator.internal.scenario;

import java.util.List;
import java.util.OptionalDouble;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.Method;
import org.fenchel.agents.internal.async.Native;
import org.fenchel.agents.internal.async.Protocol;
import org.fenchel.agents.internal.async.ProtocolType;
import org.fenchel.simulator.internal.diagnostics.UnsuitedMethod;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.LinkQuality;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.scenario.hocon.Setting;
import org.fenchel.simulator.internal.scenario.hocon.Settings;

/**
 * The keys of async mode. Times are nanoseconds.
 *
 * @param period how long a link set is up; 0 under {@code synchronized}, which follows rounds
 * @param timeLimit {@code stop.time}, or for ever
 */
public record AsyncSpec(
    ProtocolType protocol,
    boolean wallClock,
    long period,
    Waking waking,
    LinkQuality quality,
    List<FaultSpec> faults,
    long timeLimit,
    boolean logMessages) {

  /**
   * The time between an agent's wakings, which is {@code slowdown} times as long for stragglers.
   */
  public record Waking(Delay interval, double stragglers, double slowdown) {}

  private enum Clock {
    VIRTUAL,
    WALL
  }

  static AsyncSpec read(Settings settings, Method method) {
    Setting name =
        method.is(Method.Trait.NATIVE)
            ? settings.get(Key.PROTOCOL, Native.TYPE.name())
            : settings.get(Key.PROTOCOL);
    List<ProtocolType> protocols = ProtocolType.all();
    ProtocolType protocol =
        protocols.get(name.indexIn(protocols.stream().map(ProtocolType::name).toList()));
    double stragglers = settings.get(Key.STRAGGLERS).probability();
    Waking waking =
        new Waking(
            delay(
                settings,
                List.of(
                    Key.WAKE_TYPE, Key.WAKE_MEAN, Key.WAKE_SPREAD, Key.WAKE_SIGMA, Key.WAKE_SHAPE),
                false),
            stragglers,
            settings
                .get(Key.SLOWDOWN)
                .number(factor -> factor >= 1 && factor <= 1e9, "a number from 1 to 1e9"));
    LinkQuality quality = quality(settings);
    List<FaultSpec> faults =
        settings.get(Key.FAULTS).entries().stream().map(FaultSpec::read).toList();
    if (protocol.keepsRounds() && quality.loss() == 1) {
      throw new UnsuitedMethod(
          settings.get(Key.LOSS).location(),
          "under the " + protocol.name() + " protocol no round could ever finish",
          "; lower the loss, or use another protocol");
    }
    long period = settings.get(Key.PERIOD).duration(false).toNanos();
    return new AsyncSpec(
        protocol,
        settings.get(Key.CLOCK).choice(Clock.class) == Clock.WALL,
        protocol.keepsRounds() ? 0 : period,
        waking,
        quality,
        faults,
        settings
            .optional(Key.TIME)
            .map(limit -> limit.duration(false).toNanos())
            .orElse(Delay.FOREVER),
        settings.get(Key.LOG_MESSAGES).flag());
  }

  private static LinkQuality quality(Settings settings) {
    double loss = settings.get(Key.LOSS).probability();
    double shortest = loss < 1 ? Math.max(1, loss / (1 - loss)) : 1;
    OptionalDouble burst =
        settings.optional(Key.BURST).stream()
            .mapToDouble(
                length ->
                    length.number(
                        mean -> mean >= shortest * (1 - 1e-12),
                        "a mean length of at least " + Words.number(shortest) + " at this loss"))
            .findFirst();
    return new LinkQuality(
        delay(
            settings,
            List.of(
                Key.LATENCY_TYPE,
                Key.LATENCY_MEAN,
                Key.LATENCY_SPREAD,
                Key.LATENCY_SIGMA,
                Key.LATENCY_SHAPE),
            true),
        loss,
        burst,
        settings.get(Key.DUPLICATE).probability());
  }

  /** The keys are those of the type, mean, spread, sigma and shape. */
  private static Delay delay(Settings settings, List<Key> keys, boolean zeroAllowed) {
    Delay.Type type = settings.get(keys.get(0)).choice(Delay.Type.class);
    double parameter =
        switch (type) {
          case CONSTANT, EXPONENTIAL -> 0;
          case UNIFORM -> settings.get(keys.get(2)).probability();
          case LOGNORMAL ->
              settings
                  .get(keys.get(3))
                  .number(sigma -> sigma >= 0 && sigma <= 4, "a number from 0 to 4");
          case PARETO ->
              settings
                  .get(keys.get(4))
                  .number(shape -> shape > 1, "a number above 1, so that the mean exists");
        };
    return new Delay(type, settings.get(keys.get(1)).duration(zeroAllowed).toNanos(), parameter);
  }

  /** Whether the iterates are those of synchronous rounds. */
  public boolean keepsRounds() {
    return protocol.keepsRounds();
  }

  /** The time of the row with this number. A protocol that keeps rounds has none but the first. */
  public long periodEnd(int row) {
    return keepsRounds() && row > 0 ? Long.MAX_VALUE : row * period;
  }

  /** Puts an agent under the protocol. */
  public Protocol start(Agent agent) {
    // A message and its answer each wait for the next waking.
    return protocol
        .factory()
        .start(agent, 2 * (quality.latency().mean() + waking.interval().mean()));
  }
}
