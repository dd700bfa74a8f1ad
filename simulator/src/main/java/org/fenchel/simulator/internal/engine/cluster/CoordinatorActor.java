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

  /** Tells the workers to exit. The actor system stops once they have answered. */
  record Dismiss() implements Command {}

  private record HandshakeReceived(Handshake handshake) implements Command {}

  private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

  /** How the actor tells its pool what happened. */
  record Setup(
      int workers,
      AtomicInteger cores,
      Consumer<String> say,
      Consumer<List<ClusterMessage>> inbox,
      CompletableFuture<PeerChannels> gathered,
      CompletableFuture<String> loss) {}

  private final ActorContext<Command> context;
  private final TimerScheduler<Command> timers;
  private final Setup setup;
  private final String build = Build.identity();
  private final Set<String> welcomed = new HashSet<>();
  private final List<String> joined = new ArrayList<>();
  private @Nullable PeerChannels peers;
  private boolean dismissing;

  private CoordinatorActor(
      ActorContext<Command> context, TimerScheduler<Command> timers, Setup setup) {
    this.context = context;
    this.timers = timers;
    this.setup = setup;
  }

  static Behavior<Command> create(Setup setup) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(timers -> new CoordinatorActor(context, timers, setup).start()));
  }

  private Behavior<Command> start() {
    ActorRef<Command> self = context.getSelf();
    Handshake.listen(context, handshake -> self.tell(new HandshakeReceived(handshake)));
    Cluster cluster = Cluster.get(context.getSystem());
    Node.subscribe(context, Changed::new);
    cluster.manager().tell(Join.create(cluster.selfMember().address()));
    return Behaviors.receive(Command.class)
        .onMessage(HandshakeReceived.class, received -> onHandshake(received.handshake()))
        .onMessage(Changed.class, changed -> onChange(changed.event()))
        .onMessage(Dismiss.class, dismiss -> onDismiss())
        .onSignal(Terminated.class, this::onChannelDown)
        .build();
  }

  private Behavior<Command> onHandshake(Handshake handshake) {
    String node = handshake.from();
    if (handshake.kind() == Handshake.Kind.BYE) {
      drop(
          node,
          handshake.details().isEmpty() ? "has left" : "failed: " + handshake.details().get(0));
    } else if (dismissing) {
      Handshake.send(context, node, Handshake.Kind.DISMISSED, List.of());
    } else if (handshake.details().indexOf(build) != 0) {
      refuse(
          node,
          "it runs Fenchel "
              + Words.list(handshake.details().stream().limit(1).toList())
              + ", and the coordinator runs "
              + build
              + "; copy the same fenchel.jar to every machine");
    } else if (peers == null) {
      welcomed.add(node);
      setup.cores().accumulateAndGet(Integer.parseInt(handshake.details().get(1)), Math::max);
      Handshake.send(context, node, Handshake.Kind.WELCOME, List.of());
    } else if (joined.contains(node)) {
      Handshake.send(context, node, Handshake.Kind.ROLL, peers.nodes());
    } else {
      refuse(node, "the run already has its " + Words.count(setup.workers(), "worker"));
    }
    return next();
  }

  private void refuse(String node, String reason) {
    setup
        .say()
        .accept("refused the worker at " + Words.brief(Node.endpointOf(node)) + ": " + reason);
    Handshake.send(context, node, Handshake.Kind.REFUSED, List.of(reason));
  }

  private Behavior<Command> onChange(ClusterEvent.ClusterDomainEvent event) {
    if (event instanceof ClusterEvent.MemberUp up
        && peers == null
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
    setup
        .say()
        .accept(
            "worker "
                + joined.size()
                + " of "
                + setup.workers()
                + " joined from "
                + Node.endpointOf(node));
    if (joined.size() == setup.workers()) {
      List<String> nodes =
          Stream.concat(Stream.of(context.getSystem().address().toString()), joined.stream())
              .toList();
      peers = new PeerChannels(context, nodes, setup.inbox());
      joined.forEach(worker -> Handshake.send(context, worker, Handshake.Kind.ROLL, nodes));
      setup.gathered().complete(peers);
    }
  }

  private void drop(String node, String what) {
    if (!joined.remove(node) || dismissing) {
      return;
    }
    if (peers == null) {
      setup
          .say()
          .accept("the worker at " + Node.endpointOf(node) + " " + what + "; waiting for another");
    } else {
      setup.loss().complete(peers.describe(peers.nodes().indexOf(node)) + " " + what);
    }
  }

  private Behavior<Command> onChannelDown(Terminated down) {
    setup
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
    joined.forEach(worker -> Handshake.send(context, worker, Handshake.Kind.DISMISSED, List.of()));
    timers.startSingleTimer(new Dismiss(), Duration.ofMillis(300));
    return next();
  }

  private Behavior<Command> next() {
    return dismissing && joined.isEmpty() ? Behaviors.stopped() : Behaviors.same();
  }
}
