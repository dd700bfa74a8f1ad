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
import org.fenchel.agents.internal.async.AsyncAgentActor;
import org.fenchel.agents.internal.async.Protocol;
import org.fenchel.agents.internal.host.Packing;
import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.StopReason;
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

  private record Answer(AsyncAgentActor.Reply reply) implements Command {}

  private record Tick() implements Command {}

  /** What the clock needs to know of a run. */
  public record Setup(
      Experiment experiment,
      ReportSchedule reporting,
      Packing packing,
      Consumer<MonitorActor.Command> monitor,
      Heartbeat heartbeat) {}

  private final Setup setup;
  private final AsyncSpec spec;
  private final List<ActorRef<AsyncAgentActor.Command>> agentActors;
  private final TimerScheduler<Command> timers;
  private final AsyncEnvironment environment;
  private final WakeQueue wakeQueue;
  private final Lookahead lookahead;
  private final List<AsyncAgentActor.Woke> batch = new ArrayList<>();
  private long origin;

  private int allowed;
  private int outstanding;
  private int nextPeriod;
  private boolean observing;

  private ClockActor(
      Setup setup,
      List<ActorRef<AsyncAgentActor.Command>> agentActors,
      TimerScheduler<Command> timers) {
    this.setup = setup;
    this.agentActors = agentActors;
    this.timers = timers;
    Scenario scenario = setup.experiment().scenario();
    spec = scenario.execution().async().orElseThrow();
    environment =
        new AsyncEnvironment(setup.experiment(), spec, setup.reporting(), setup.monitor());
    wakeQueue = new WakeQueue(setup.packing().agents(), spec.waking(), scenario.streams());
    lookahead = new Lookahead(setup.packing().agents(), spec.quality().latency().least());
  }

  /** The clock spawns the actors as its children. */
  public static Behavior<Command> create(Setup setup, Function<Agent, Protocol> protocol) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  ActorRef<Command> self = context.getSelf();
                  AsyncAgentActor.Setup shared =
                      new AsyncAgentActor.Setup(
                          setup.experiment().method().population(),
                          setup.packing(),
                          protocol,
                          reply -> self.tell(new Answer(reply)));
                  List<ActorRef<AsyncAgentActor.Command>> agentActors =
                      IntStream.range(0, setup.packing().actors())
                          .mapToObj(
                              actor ->
                                  context.spawn(
                                      AsyncAgentActor.create(shared, actor), "agent-" + actor))
                          .toList();
                  return new ClockActor(setup, agentActors, timers).running();
                }));
  }

  private Behavior<Command> running() {
    return Behaviors.receive(Command.class)
        .onMessage(Answer.class, this::onAnswer)
        .onMessage(RunUntil.class, this::onRunUntil)
        .onMessage(Tick.class, tick -> advance())
        .build();
  }

  private Behavior<Command> onRunUntil(RunUntil grant) {
    allowed = grant.round();
    return advance();
  }

  private Behavior<Command> onAnswer(Answer answer) {
    outstanding--;
    if (answer.reply() instanceof AsyncAgentActor.Woke woke) {
      onWoke(woke);
    } else if (answer.reply() instanceof AsyncAgentActor.Observed observed) {
      onObserved(observed);
    } else if (answer.reply() instanceof AsyncAgentActor.Failed failed) {
      return halt(failure(failed));
    }
    return advance();
  }

  private StopReason failure(AsyncAgentActor.Failed failed) {
    int round =
        spec.keepsRounds() && environment.reported() >= 0
            ? environment.roundsDone(failed.agent()) + 1
            : nextPeriod;
    return StopReason.failure(
        setup.experiment().roster().describe(failed.agent()) + " failed in round " + round,
        failed.cause());
  }

  private Behavior<Command> halt(StopReason stopReason) {
    setup.monitor().accept(new MonitorActor.Halt(stopReason));
    return Behaviors.ignore();
  }

  private void onObserved(AsyncAgentActor.Observed observed) {
    environment.absorb(observed, periodEnd());
    if (outstanding == 0) {
      enterPeriod();
    }
  }

  private void onWoke(AsyncAgentActor.Woke woke) {
    setup.heartbeat().setAwake(woke.wake().agent(), false);
    if (spec.wallClock()) {
      // A machine that lags must not push packets past the change of links or faults.
      environment.absorb(
          woke,
          Math.max(
              woke.wake().time(),
              Math.min(
                  System.nanoTime() - origin,
                  Math.min(periodEnd(), environment.nextChange()) - 1)));
    } else {
      batch.add(woke);
      if (outstanding == 0) {
        finishBatch();
      }
    }
  }

  private void finishBatch() {
    batch.sort(
        Comparator.<AsyncAgentActor.Woke>comparingLong(woke -> woke.wake().time())
            .thenComparingInt(woke -> woke.wake().agent()));
    batch.forEach(woke -> environment.absorb(woke, woke.wake().time()));
    batch.clear();
    lookahead.startBatch();
  }

  private long periodEnd() {
    return spec.periodEnd(nextPeriod);
  }

  /** Releases everything that may start now. */
  private Behavior<Command> advance() {
    if (observing || (outstanding > 0 && !spec.wallClock())) {
      return Behaviors.same();
    }
    while (!observing && environment.reported() < allowed) {
      long time =
          Math.min(wakeQueue.next().time(), Math.min(periodEnd(), environment.nextChange()));
      boolean waking = time < periodEnd() && time < environment.nextChange();
      if (time > spec.timeLimit() && outstanding == 0) {
        return halt(StopReason.limit(Key.TIME));
      }
      if (time > spec.timeLimit()
          || !isDue(time)
          || (waking ? !lookahead.allows(wakeQueue.next().agent(), time) : outstanding > 0)) {
        break;
      }
      if (waking) {
        wake(wakeQueue.advance());
      } else if (time == environment.nextChange()) {
        environment.applyChange();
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
    setup.heartbeat().beat();
    return early <= 0;
  }

  private void wake(WakeQueue.DueWake due) {
    // In wall time, an agent that is still busy sleeps through its waking.
    if (setup.heartbeat().isAwake(due.agent())) {
      return;
    }
    environment
        .call(due.agent(), due.time())
        .ifPresent(
            call -> {
              if (!spec.wallClock()) {
                lookahead.release(due.agent(), due.time(), environment.reach());
              }
              outstanding++;
              setup.heartbeat().setAwake(due.agent(), true);
              agentActors.get(setup.packing().actorOf(due.agent())).tell(call);
            });
  }

  private void endPeriod() {
    if (setup.reporting().reports(nextPeriod) || periodEnd() + spec.period() > spec.timeLimit()) {
      observing = true;
      outstanding = agentActors.size();
      agentActors.forEach(agentActor -> agentActor.tell(new AsyncAgentActor.Observe(nextPeriod)));
    } else {
      enterPeriod();
    }
  }

  private void enterPeriod() {
    observing = false;
    if (nextPeriod == 0) {
      origin = System.nanoTime();
    }
    environment.enter(nextPeriod++);
  }
}
