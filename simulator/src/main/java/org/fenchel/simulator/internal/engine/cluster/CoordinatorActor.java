package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.cluster.ClusterEvent;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.jspecify.annotations.Nullable;

/** Admits workers until there are enough, watches them, and dismisses them. */
final class CoordinatorActor {
  sealed interface Command {}

  /** Sends the workers home. The actor system stops once they have answered. */
  record Dismiss() implements Command {}

  private record Greeted(Greeting greeting) implements Command {}

  private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

  /** How the actor tells its crew what happened. */
  record Setting(
      int workers,
      AtomicInteger cores,
      Consumer<String> say,
      Consumer<List<Letter>> inbox,
      CompletableFuture<Switchboard> gathered,
      CompletableFuture<String> loss) {}

  private final ActorContext<Command> context;
  private final TimerScheduler<Command> timers;
  private final Setting setting;
  private final String build = Build.identity();
  private final Set<String> welcomed = new HashSet<>();
  private final List<String> joined = new ArrayList<>();
  private @Nullable Switchboard board;
  private boolean dismissing;

  private CoordinatorActor(
      ActorContext<Command> context, TimerScheduler<Command> timers, Setting setting) {
    this.context = context;
    this.timers = timers;
    this.setting = setting;
  }

  static Behavior<Command> create(Setting setting) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(timers -> new CoordinatorActor(context, timers, setting).start()));
  }

  private Behavior<Command> start() {
    ActorRef<Command> self = context.getSelf();
    Greeting.openDoor(context, greeting -> self.tell(new Greeted(greeting)));
    Cluster cluster = Cluster.get(context.getSystem());
    Node.subscribe(context, Changed::new);
    cluster.manager().tell(Join.create(cluster.selfMember().address()));
    return Behaviors.receive(Command.class)
        .onMessage(Greeted.class, greeted -> onGreeting(greeted.greeting()))
        .onMessage(Changed.class, changed -> onChange(changed.event()))
        .onMessage(Dismiss.class, dismiss -> onDismiss())
        .onSignal(Terminated.class, this::onChannelDown)
        .build();
  }

  private Behavior<Command> onGreeting(Greeting greeting) {
    String node = greeting.from();
    if (greeting.kind() == Greeting.Kind.BYE) {
      drop(
          node, greeting.details().isEmpty() ? "has left" : "failed: " + greeting.details().get(0));
    } else if (dismissing) {
      Greeting.send(context, node, Greeting.Kind.DISMISSED, List.of());
    } else if (greeting.details().indexOf(build) != 0) {
      refuse(
          node,
          "it runs Fenchel "
              + Words.list(greeting.details().stream().limit(1).toList())
              + ", and the coordinator runs "
              + build
              + "; copy the same fenchel.jar to every machine");
    } else if (board == null) {
      welcomed.add(node);
      setting.cores().accumulateAndGet(Integer.parseInt(greeting.details().get(1)), Math::max);
      Greeting.send(context, node, Greeting.Kind.WELCOME, List.of());
    } else if (joined.contains(node)) {
      Greeting.send(context, node, Greeting.Kind.ROLL, board.nodes());
    } else {
      refuse(node, "the run already has its " + Words.count(setting.workers(), "worker"));
    }
    return next();
  }

  private void refuse(String node, String reason) {
    setting
        .say()
        .accept("refused the worker at " + Words.brief(Node.endpointOf(node)) + ": " + reason);
    Greeting.send(context, node, Greeting.Kind.REFUSED, List.of(reason));
  }

  private Behavior<Command> onChange(ClusterEvent.ClusterDomainEvent event) {
    if (event instanceof ClusterEvent.MemberUp up
        && board == null
        && welcomed.remove(up.member().address().toString())
        && !joined.contains(up.member().address().toString())) {
      admit(up.member().address().toString());
    } else if (event instanceof ClusterEvent.UnreachableMember lost
        && !lost.member().address().equals(context.getSystem().address())) {
      // While a member is unreachable, no other can come up.
      Cluster.get(context.getSystem()).manager().tell(new Down(lost.member().address()));
      drop(lost.member().address().toString(), "has died or is cut off");
    } else if (event instanceof ClusterEvent.MemberRemoved removed) {
      drop(removed.member().address().toString(), "has died or is cut off");
    }
    return next();
  }

  private void admit(String node) {
    joined.add(node);
    setting
        .say()
        .accept(
            "worker "
                + joined.size()
                + " of "
                + setting.workers()
                + " joined from "
                + Node.endpointOf(node));
    if (joined.size() == setting.workers()) {
      List<String> nodes =
          Stream.concat(Stream.of(context.getSystem().address().toString()), joined.stream())
              .toList();
      board = new Switchboard(context, nodes, setting.inbox());
      joined.forEach(worker -> Greeting.send(context, worker, Greeting.Kind.ROLL, nodes));
      setting.gathered().complete(board);
    }
  }

  private void drop(String node, String what) {
    if (!joined.remove(node) || dismissing) {
      return;
    }
    if (board == null) {
      setting
          .say()
          .accept("the worker at " + Node.endpointOf(node) + " " + what + "; waiting for another");
    } else {
      setting.loss().complete(board.describe(board.nodes().indexOf(node)) + " " + what);
    }
  }

  private Behavior<Command> onChannelDown(Terminated down) {
    setting
        .loss()
        .complete(
            "the connection to a worker failed"
                + (down instanceof ChildFailed failed
                    ? ": " + Words.cause(failed.getCause())
                    : ""));
    return Behaviors.same();
  }

  private Behavior<Command> onDismiss() {
    dismissing = true;
    joined.forEach(worker -> Greeting.send(context, worker, Greeting.Kind.DISMISSED, List.of()));
    timers.startSingleTimer(new Dismiss(), Duration.ofMillis(300));
    return next();
  }

  private Behavior<Command> next() {
    return dismissing && joined.isEmpty() ? Behaviors.stopped() : Behaviors.same();
  }
}
