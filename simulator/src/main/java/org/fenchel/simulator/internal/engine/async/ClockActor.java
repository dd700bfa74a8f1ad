package org.fenchel.simulator.internal.engine.async;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.async.Protocol;
import org.fenchel.agents.internal.async.StationActor;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.rounds.Cadence;
import org.fenchel.simulator.internal.monitor.Ending;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.fenchel.simulator.internal.setup.Experiment;

/**
 * Wakes the agents. In virtual time it releases, in order, a batch of wakings that cannot affect
 * each other, and takes their results in that same order, so threads change nothing. In wall time
 * it releases each waking when it is due, and takes results as they come.
 */
public final class ClockActor {
  /** What the clock accepts. */
  public sealed interface Command {}

  /** Allows the run to go on until the monitor has been sent this round. */
  public record RunUntil(int round) implements Command {}

  /** A station's answer. */
  public record Answer(StationActor.Reply reply) implements Command {}

  private record Tick() implements Command {}

  /** What the clock needs to know of a run. */
  public record Setting(
      Experiment experiment,
      Cadence cadence,
      Packing packing,
      Consumer<MonitorActor.Command> monitor,
      Pulse pulse) {}

  /** Stands for the end of the present period when there are no periods. */
  private static final long NEVER = Long.MAX_VALUE;

  private final Setting setting;
  private final AsyncSpec spec;
  private final List<ActorRef<StationActor.Command>> stations;
  private final TimerScheduler<Command> timers;
  private final World world;
  private final Alarms alarms;
  private final Independence independence;
  private final List<StationActor.Woke> batch = new ArrayList<>();
  private long origin;

  private int allowed;
  private int outstanding;
  private int nextPeriod;
  private boolean observing;

  private ClockActor(
      Setting setting,
      List<ActorRef<StationActor.Command>> stations,
      TimerScheduler<Command> timers) {
    this.setting = setting;
    this.stations = stations;
    this.timers = timers;
    Scenario scenario = setting.experiment().scenario();
    spec = scenario.execution().async().orElseThrow();
    world = new World(setting.experiment(), spec, setting.cadence(), setting.monitor());
    alarms = new Alarms(setting.packing().agents(), spec.waking(), scenario.streams());
    independence = new Independence(setting.packing().agents(), spec.quality().latency().least());
  }

  /** The clock spawns the stations as its children. */
  public static Behavior<Command> create(Setting setting, Function<Agent, Protocol> protocol) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  ActorRef<Command> self = context.getSelf();
                  StationActor.Setting shared =
                      new StationActor.Setting(
                          setting.experiment().method().population(),
                          setting.packing(),
                          protocol,
                          reply -> self.tell(new Answer(reply)));
                  List<ActorRef<StationActor.Command>> stations =
                      IntStream.range(0, setting.packing().actors())
                          .mapToObj(
                              actor ->
                                  context.spawn(
                                      StationActor.create(shared, actor), "agent-" + actor))
                          .toList();
                  return Behaviors.receiveMessage(
                      new ClockActor(setting, stations, timers)::onCommand);
                }));
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof RunUntil grant) {
      allowed = grant.round();
    } else if (command instanceof Answer answer) {
      if (answer.reply() instanceof StationActor.Failed failed) {
        return halt(failure(failed));
      }
      onReply(answer.reply());
    }
    return advance();
  }

  private Ending failure(StationActor.Failed failed) {
    int round =
        spec.keepsRounds() && world.reported() >= 0
            ? world.roundsDone(failed.agent()) + 1
            : nextPeriod;
    return Ending.failure(
        setting.experiment().roster().describe(failed.agent()) + " failed in round " + round,
        failed.cause());
  }

  private Behavior<Command> halt(Ending ending) {
    setting.monitor().accept(new MonitorActor.Halt(ending));
    return Behaviors.ignore();
  }

  private void onReply(StationActor.Reply reply) {
    outstanding--;
    if (reply instanceof StationActor.Observed observed) {
      world.absorb(observed, periodEnd());
      if (outstanding == 0) {
        enterPeriod();
      }
      return;
    }
    StationActor.Woke woke = (StationActor.Woke) reply;
    setting.pulse().setAwake(woke.wake().agent(), false);
    if (spec.wallClock()) {
      // A machine that lags must not push packets past the change of links or faults.
      world.absorb(
          woke,
          Math.max(
              woke.wake().time(),
              Math.min(System.nanoTime() - origin, Math.min(periodEnd(), world.nextChange()) - 1)));
    } else {
      batch.add(woke);
      if (outstanding == 0) {
        finishBatch();
      }
    }
  }

  private void finishBatch() {
    batch.sort(
        Comparator.<StationActor.Woke>comparingLong(woke -> woke.wake().time())
            .thenComparingInt(woke -> woke.wake().agent()));
    batch.forEach(woke -> world.absorb(woke, woke.wake().time()));
    batch.clear();
    independence.startBatch();
  }

  private long periodEnd() {
    return spec.keepsRounds() && nextPeriod > 0 ? NEVER : nextPeriod * spec.period();
  }

  /** Releases everything that may start now. */
  private Behavior<Command> advance() {
    if (observing || (outstanding > 0 && !spec.wallClock())) {
      return Behaviors.same();
    }
    while (!observing && world.reported() < allowed) {
      long time = Math.min(alarms.next().time(), Math.min(periodEnd(), world.nextChange()));
      boolean waking = time < periodEnd() && time < world.nextChange();
      if (time > spec.timeLimit() && outstanding == 0) {
        return halt(Ending.limit(Key.TIME));
      }
      if (time > spec.timeLimit()
          || !isDue(time)
          || (waking ? !independence.allows(alarms.next().agent(), time) : outstanding > 0)) {
        break;
      }
      if (waking) {
        wake(alarms.ring());
      } else if (time == world.nextChange()) {
        world.applyChange();
      } else {
        endPeriod();
      }
    }
    return Behaviors.same();
  }

  private boolean isDue(long time) {
    long early = spec.wallClock() && nextPeriod > 0 ? time - (System.nanoTime() - origin) : 0;
    if (early > 0) {
      timers.startSingleTimer(
          new Tick(), Duration.ofNanos(Math.min(early, TimeUnit.SECONDS.toNanos(1))));
    }
    setting.pulse().beat();
    return early <= 0;
  }

  private void wake(Alarms.Alarm alarm) {
    // In wall time, an agent that is still busy sleeps through its alarm.
    if (setting.pulse().isAwake(alarm.agent())) {
      return;
    }
    world
        .call(alarm.agent(), alarm.time())
        .ifPresent(
            call -> {
              if (!spec.wallClock()) {
                independence.release(alarm.agent(), alarm.time(), world.reach());
              }
              outstanding++;
              setting.pulse().setAwake(alarm.agent(), true);
              stations.get(setting.packing().actorOf(alarm.agent())).tell(call);
            });
  }

  private void endPeriod() {
    if (setting.cadence().reports(nextPeriod) || periodEnd() + spec.period() > spec.timeLimit()) {
      observing = true;
      outstanding = stations.size();
      stations.forEach(station -> station.tell(new StationActor.Observe(nextPeriod)));
    } else {
      enterPeriod();
    }
  }

  private void enterPeriod() {
    observing = false;
    if (nextPeriod == 0) {
      origin = System.nanoTime();
    }
    if (!spec.keepsRounds()) {
      world.enter(nextPeriod);
    }
    nextPeriod++;
  }
}
