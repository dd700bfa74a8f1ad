package org.fenchel.simulator.internal.scenario;

import java.util.List;
import org.fenchel.agents.Method;
import org.fenchel.agents.internal.async.ProtocolType;
import org.fenchel.agents.internal.async.SynchronizedProtocol;
import org.fenchel.simulator.internal.network.Delay;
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
    Compute compute,
    NetworkSpec network,
    List<FaultSpec> faults,
    long timeLimit,
    boolean logMessages,
    boolean logLinks) {

  /**
   * The time between an agent's wakings, which is {@code slowdown} times as long for stragglers.
   */
  public record Waking(Delay interval, double stragglers, double slowdown) {}

  /** The time from a waking until its messages leave. */
  public record Compute(double perStep, double perRow) {
    public long of(int rows) {
      return Delay.rounded(perStep + perRow * rows);
    }
  }

  private static final int MOST_STALENESS = 10_000;

  private enum Clock {
    VIRTUAL,
    WALL
  }

  private static ProtocolType protocol(Settings settings, Method method) {
    List<ProtocolType> protocols = ProtocolType.all();
    Setting name =
        settings.get(
            Key.PROTOCOL, ProtocolType.exactFor(method, FaultSpec.hasAttack(settings)).name());
    ProtocolType protocol =
        protocols.get(name.indexIn(protocols.stream().map(ProtocolType::name).toList()));
    return protocol.name().equals(SynchronizedProtocol.BOUNDED)
        ? SynchronizedProtocol.bounded(settings.get(Key.STALENESS).integer(0, MOST_STALENESS))
        : protocol;
  }

  public static AsyncSpec read(Settings settings, Method method) {
    ProtocolType protocol = protocol(settings, method);
    double stragglers = settings.get(Key.STRAGGLERS).probability();
    Waking waking =
        new Waking(
            DelayKeys.WAKE.read(settings::get, false),
            stragglers,
            settings
                .get(Key.SLOWDOWN)
                .number(factor -> factor >= 1 && factor <= 1e9, "a number from 1 to 1e9"));
    NetworkSpec network = NetworkSpec.read(settings);
    List<FaultSpec> faults = FaultSpec.all(settings);

    long period = settings.get(Key.PERIOD).duration(false).toNanos();
    return new AsyncSpec(
        protocol,
        settings.get(Key.CLOCK).choice(Clock.class) == Clock.WALL,
        protocol.keepsRounds() ? 0 : period,
        waking,
        new Compute(
            settings.get(Key.COMPUTE_PER_STEP).nanoseconds(true),
            settings.get(Key.COMPUTE_PER_ROW).nanoseconds(true)),
        network,
        faults,
        settings
            .optional(Key.TIME)
            .map(limit -> limit.duration(false).toNanos())
            .orElse(Delay.FOREVER),
        settings.get(Key.LOG_MESSAGES).flag(),
        settings.optional(Key.LOG_LINKS).map(Setting::flag).orElse(false));
  }

  /** Whether the schedule and the rows follow rounds, and not the clock. */
  public boolean keepsRounds() {
    return protocol.keepsRounds();
  }

  /** The time of the row with this number. A protocol that keeps rounds has none but the first. */
  public long periodEnd(int row) {
    return keepsRounds() && row > 0 ? Long.MAX_VALUE : row * period;
  }
}
