package org.fenchel.simulator.internal.engine;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/** Waits for a run's outcome, and halts the run when the user asks, time is up or nothing moves. */
public final class Watchdog {
  private static final long TICK_MILLIS = 100;

  private final Engine engine;
  private final MonitorActor.Setup monitor;
  private final Duration stallTimeout;
  private final Optional<Duration> wallTime;
  private final Progress progress;
  private long heartbeat = -1;
  private long quietTicks;

  public Watchdog(Engine engine, MonitorActor.Setup monitor, Scenario scenario, Progress progress) {
    this.engine = engine;
    this.monitor = monitor;
    stallTimeout = scenario.execution().stallTimeout();
    wallTime = scenario.monitor().wallTime();
    this.progress = progress;
  }

  public Outcome await(RunActorSystem actors, BooleanSupplier interrupted) {
    boolean threadInterrupted = false;
    while (!monitor.outcome().isDone()) {
      try {
        monitor.outcome().get(TICK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException | ExecutionException stillRunning) {
        monitor.evaluator().latest().ifPresent(reading -> progress.show(reading.row()));
      } catch (InterruptedException interruption) {
        threadInterrupted = true;
      }
      if (threadInterrupted || interrupted.getAsBoolean()) {
        actors.halt(new StopReason(Status.INTERRUPTED, "the run was told to stop"));
      } else if (outOfTime()) {
        actors.halt(StopReason.limit(Key.WALL_TIME));
      } else if (stalled()) {
        actors.halt(
            new StopReason(
                Status.FAILED,
                "nothing moved for execution.stall-timeout: " + engine.describeStall()));
      }
    }

    return monitor.outcome().join();
  }

  private boolean outOfTime() {
    OptionalLong since = monitor.evaluator().caughtUpAt();
    return wallTime.isPresent()
        && since.isPresent()
        && System.nanoTime() - since.getAsLong() >= wallTime.get().toNanos();
  }

  /** Counts ticks and not time, so that a laptop's sleep is no stall. */
  private boolean stalled() {
    long now = engine.heartbeat();
    quietTicks = now == heartbeat ? quietTicks + 1 : 0;
    heartbeat = now;
    return quietTicks * TICK_MILLIS >= Math.max(1, stallTimeout.toMillis());
  }
}
