package org.fenchel.simulator.internal.engine.async;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.fenchel.agents.internal.async.AsyncAgentActor;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.agents.internal.state.StateRecording;
import org.fenchel.simulator.internal.monitor.Checkpoint;
import org.fenchel.simulator.internal.monitor.MonitorActor;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.hocon.Key;
import org.jspecify.annotations.Nullable;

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

  /**
   * A packet from another worker, whose times are by that worker's clock.
   *
   * @param left when it was handed to the real network, which took {@code transit} until now
   * @param arrival {@code left} and the latency that the scenario adds
   */
  public record Arrived(Envelope envelope, long left, long arrival, long transit)
      implements Command {}

  private record Answer(AsyncAgentActor.Reply reply) implements Command {}

  private record Tick() implements Command {}

  /** What the clock needs to know of a run, which may go on {@code from} a checkpoint. */
  public record Setup(
      AsyncPlan plan,
      Share share,
      Consumer<MonitorActor.Command> monitor,
      Heartbeat heartbeat,
      Optional<Checkpoint> from,
      IntPredicate savesBefore) {}

  private static final Comparator<AsyncAgentActor.Woke> IN_ORDER =
      (one, other) ->
          one.activation().time() != other.activation().time()
              ? Long.compare(one.activation().time(), other.activation().time())
              : Integer.compare(one.activation().agent(), other.activation().agent());

  private final Setup setup;
  private final AsyncSpec spec;
  private final List<ActorRef<AsyncAgentActor.Command>> agentActors = new ArrayList<>();
  private final TimerScheduler<Command> timers;
  private final AsyncEnvironment environment;

  /** By agent; null for those on other workers. */
  private final List<@Nullable ActorRef<AsyncAgentActor.Command>> actorOf;

  private final Lookahead lookahead;
  private final List<AsyncAgentActor.Woke> batch = new ArrayList<>();
  private long origin;

  private int allowed;
  private int outstanding;

  /** Whether the clock waits for an answer from every actor. */
  private boolean asking;

  private @Nullable SavedAgents saved;

  private ClockActor(Setup setup, ActorContext<Command> context, TimerScheduler<Command> timers) {
    this.setup = setup;
    this.timers = timers;
    AsyncPlan plan = setup.plan();
    spec = plan.spec();
    actorOf = new ArrayList<>(Collections.nCopies(plan.roster().size(), null));
    spawnAgents(context);
    environment = new AsyncEnvironment(plan, setup.share(), setup.monitor());
    setup
        .from()
        .ifPresent(from -> StateRecording.play(from.clock().orElseThrow().state(), environment));
    if (setup.share().start() > 0) {
      environment.skipTo(setup.share().start(), this::restart);
    }
    origin = System.nanoTime() - setup.share().start();
    // The monitor grants more once it has seen a row.
    allowed = environment.reported() + 1;
    lookahead =
        new Lookahead(
            plan.roster().size(),
            plan.links()
                .qualities()
                .mapToLong(quality -> quality.latency().least())
                .min()
                .orElseThrow());
  }

  /** The clock spawns the actors as its children. */
  public static Behavior<Command> create(Setup setup) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(timers -> new ClockActor(setup, context, timers).running()));
  }

  private void spawnAgents(ActorContext<Command> context) {
    ActorRef<Command> self = context.getSelf();
    AsyncAgentActor.Setup shared =
        new AsyncAgentActor.Setup(
            setup
                .plan()
                .agents(
                    setup.from().map(from -> ((Memory.Whole) from.memory()).agents()),
                    setup.share().restarts()),
            reply -> self.tell(new Answer(reply)));
    int[] starts = setup.share().actorStarts();
    for (int actor = 0; actor + 1 < starts.length; actor++) {
      int first = setup.share().agents()[starts[actor]];
      int size = starts[actor + 1] - starts[actor];
      agentActors.add(context.spawn(AsyncAgentActor.create(shared, first, size), "agent-" + actor));
      Collections.fill(actorOf.subList(first, first + size), agentActors.get(actor));
    }
  }

  private void restart(AsyncAgentActor.Restart order) {
    Optional.ofNullable(actorOf.get(order.agent())).ifPresent(actor -> actor.tell(order));
  }

  /** The packet's age comes from lengths of time alone, so the workers' clocks need not agree. */
  private Behavior<Command> onArrived(Arrived packet) {
    long now = allowed == 0 ? 0 : Math.min(System.nanoTime() - origin, environment.nextTime());
    Envelope sent = packet.envelope();
    long sentAt = Math.max(0, now - packet.transit() - (packet.left() - sent.sentAt()));
    environment.receive(
        new Envelope(sent.from(), sent.to(), sentAt, sent.packet()),
        now + packet.arrival() - packet.left());
    return Behaviors.same();
  }

  private Behavior<Command> running() {
    return Behaviors.receiveMessage(
        command ->
            command instanceof Answer answer
                ? onAnswer(answer)
                : command instanceof Arrived packet
                    ? onArrived(packet)
                    : command instanceof RunUntil grant ? onRunUntil(grant) : advance());
  }

  private Behavior<Command> onRunUntil(RunUntil grant) {
    // The wall clock starts once all agents have, wherever they are.
    origin = allowed == 0 ? System.nanoTime() : origin;
    allowed = Math.max(allowed, grant.round());
    return advance();
  }

  private Behavior<Command> onAnswer(Answer answer) {
    outstanding--;
    if (answer.reply() instanceof AsyncAgentActor.Woke woke) {
      onWoke(woke);
    } else if (answer.reply() instanceof AsyncAgentActor.Observed observed) {
      onObserved(observed);
    } else if (answer.reply() instanceof AsyncAgentActor.Saved memory) {
      onSaved(memory);
    } else if (answer.reply() instanceof AsyncAgentActor.Failed failed) {
      return halt(failure(failed));
    }
    return advance();
  }

  private StopReason failure(AsyncAgentActor.Failed failed) {
    int round = environment.roundOf(failed.agent());
    return StopReason.failure(
        setup.plan().roster().describe(failed.agent()) + " failed in round " + round,
        failed.cause());
  }

  private Behavior<Command> halt(StopReason stopReason) {
    setup.monitor().accept(new MonitorActor.Halt(stopReason));
    return Behaviors.ignore();
  }

  private void onObserved(AsyncAgentActor.Observed observed) {
    environment.absorb(observed);
    if (outstanding == 0) {
      enterPeriod();
    }
  }

  private void onSaved(AsyncAgentActor.Saved memory) {
    SavedAgents agents = saved == null ? new SavedAgents(setup.plan().roster().size()) : saved;
    agents.add(memory.recording(), place -> memory.first() + place);
    asking = outstanding > 0;
    saved = asking ? agents : null;
    if (!asking && memory.recording().length > 0) {
      environment.save(agents);
    }
  }

  private void onWoke(AsyncAgentActor.Woke woke) {
    setup.heartbeat().setAwake(woke.activation().agent(), false);
    if (spec.wallClock()) {
      // A machine that lags must not push packets past the change of links or faults.
      environment.absorb(
          woke,
          Math.max(
              woke.activation().time(),
              Math.min(System.nanoTime() - origin, environment.nextBoundary() - 1)));
    } else {
      batch.add(woke);
      if (outstanding == 0) {
        finishBatch();
      }
    }
  }

  private void finishBatch() {
    batch.sort(IN_ORDER);
    batch.forEach(woke -> environment.absorb(woke, woke.activation().time()));
    batch.clear();
    lookahead.startBatch();
  }

  /** Releases everything that may start now. */
  private Behavior<Command> advance() {
    if (outstanding > 0 && !spec.wallClock()) {
      return Behaviors.same();
    }
    while (!asking && environment.reported() < allowed) {
      long time = environment.nextTime();
      if (time > spec.timeLimit() && outstanding == 0) {
        return halt(StopReason.limit(Key.TIME));
      }
      if (time > spec.timeLimit() || !isDue(time) || !release(time)) {
        break;
      }
    }
    return Behaviors.same();
  }

  /** Starts what is due at this time. Returns false if that must wait for wakings under way. */
  private boolean release(long time) {
    if (outstanding == 0
        && !spec.wallClock()
        && setup.savesBefore().test(environment.imminentRound())) {
      askAll(new AsyncAgentActor.Save());
      return true;
    }
    if (outstanding == 0 || spec.wallClock()) {
      environment.advanceTo(time);
    }
    AsyncEnvironment.Due due = environment.due();
    if (due == AsyncEnvironment.Due.WAKING
        ? !lookahead.allows(environment.nextAgent(), time, environment.nextRelease())
        : outstanding > 0) {
      return false;
    }
    switch (due) {
      case WAKING -> wake(environment.nextAgent(), time);
      case CHANGE -> environment.applyChange(this::restart);
      case PERIOD_END -> endPeriod(time);
    }
    return true;
  }

  private void askAll(AsyncAgentActor.Command question) {
    asking = true;
    outstanding = agentActors.size();
    agentActors.forEach(agentActor -> agentActor.tell(question));
  }

  private boolean isDue(long time) {
    long early =
        spec.wallClock() && environment.nextPeriod() > 0 ? time - (System.nanoTime() - origin) : 0;
    if (early > 0) {
      timers.startSingleTimer(
          new Tick(), Duration.ofNanos(Math.min(early, TimeUnit.SECONDS.toNanos(1))));
    }
    setup.heartbeat().beat(time);
    return early <= 0;
  }

  private void wake(int agent, long time) {
    // In wall time, an agent that is still busy sleeps through its waking.
    if (setup.heartbeat().isAwake(agent)) {
      environment.skipWaking();
      return;
    }
    Optional<AsyncAgentActor.WakeUp> call = environment.call();
    if (call.isPresent()) {
      if (!spec.wallClock()) {
        lookahead.release(agent, time, environment.reach());
      }
      outstanding++;
      setup.heartbeat().setAwake(agent, true);
      requireNonNull(actorOf.get(agent)).tell(call.get());
    }
  }

  private void endPeriod(long time) {
    int round = environment.nextPeriod();
    if (setup.plan().reporting().reports(round) || time + spec.period() > spec.timeLimit()) {
      askAll(new AsyncAgentActor.Observe(round));
    } else {
      enterPeriod();
    }
  }

  private void enterPeriod() {
    asking = false;

    environment.enterPeriod();
  }
}
