package org.fenchel.simulator.internal.worker;

import akka.actor.AddressFromURIString;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.cluster.ClusterEvent;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.Join;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.engine.cluster.Build;
import org.fenchel.simulator.internal.engine.cluster.Channel;
import org.fenchel.simulator.internal.engine.cluster.ClusterException;
import org.fenchel.simulator.internal.engine.cluster.Endpoint;
import org.fenchel.simulator.internal.engine.cluster.Handshake;
import org.fenchel.simulator.internal.engine.cluster.Hello;
import org.fenchel.simulator.internal.engine.cluster.Node;
import org.fenchel.simulator.internal.engine.cluster.Pulse;
import org.fenchel.simulator.internal.engine.cluster.Roll;
import org.jspecify.annotations.Nullable;

/**
 * Joins a coordinator, works its runs, and stops when it is dismissed or the coordinator is gone.
 */
final class WorkerActor {
  sealed interface Command {}

  /** The user wants this worker to stop. */
  record Quit() implements Command {}

  private record Tick() implements Command {}

  private record HandshakeReceived(Handshake handshake) implements Command {}

  private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

  private record Probed(boolean dead) implements Command {}

  /** {@code done} gets the bytes that were carried, or fails with the reason for giving up. */
  record Setup(
      Endpoint coordinator,
      WorkerService service,
      Pulse pulse,
      Consumer<String> say,
      CompletableFuture<Channel.Bytes> done) {}

  /** How many hellos in a row may go unanswered. */
  private static final int PATIENCE = 40;

  private final ActorContext<Command> context;
  private final Setup setup;
  private final String coordinator;
  private final String build = Build.identity();
  private final Channel.Bytes traffic = new Channel.Bytes();
  private int unanswered;
  private boolean joining;
  private @Nullable Peers peers;

  private WorkerActor(ActorContext<Command> context, Setup setup) {
    this.context = context;
    this.setup = setup;
    coordinator = Node.addressOf(setup.coordinator());
  }

  static Behavior<Command> create(Setup setup) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), Duration.ZERO, Node.TICK);
                  return new WorkerActor(context, setup).start();
                }));
  }

  private Behavior<Command> start() {
    ActorRef<Command> self = context.getSelf();
    Handshake.listen(context, handshake -> self.tell(new HandshakeReceived(handshake)));
    Node.subscribe(context, Changed::new);
    return Behaviors.receive(Command.class)
        .onMessage(Probed.class, probed -> probed.dead ? giveUp(gone()) : Behaviors.same())
        .onMessage(Tick.class, tick -> onTick())
        .onMessage(HandshakeReceived.class, received -> onHandshake(received.handshake()))
        .onMessage(Changed.class, changed -> onChange(changed.event()))
        .onMessage(Quit.class, quit -> giveUp("it was told to stop"))
        .onSignal(
            ChildFailed.class,
            failed -> giveUp("a connection failed: " + Words.cause(failed.getCause())))
        .onSignal(Terminated.class, down -> Behaviors.same())
        .build();
  }

  private Hello hello() {
    return setup
        .service()
        .hello(
            build,
            Cluster.get(context.getSystem()).selfMember().uniqueAddress().longUid(),
            peers == null ? 0 : peers.version());
  }

  private Behavior<Command> onTick() {
    setup.pulse().beat();
    setup.service().tick();
    unanswered++;
    if (peers == null && unanswered > PATIENCE) {
      return giveUp(
          "no coordinator answers at "
              + setup.coordinator()
              + ". Give --join the address that it printed, and use TLS on both sides or on"
              + " neither.");
    }
    if (joining && unanswered > Node.QUIET_TICKS) {
      context.pipeToSelf(
          Node.isDead(coordinator), (dead, failure) -> new Probed(Boolean.TRUE.equals(dead)));
    }
    Handshake.send(context, coordinator, Handshake.Kind.HELLO, hello().lines());
    return Behaviors.same();
  }

  private String gone() {
    return "the coordinator at " + setup.coordinator() + " is gone or cut off";
  }

  private Behavior<Command> onHandshake(Handshake handshake) {
    unanswered = 0;
    if (handshake.kind() == Handshake.Kind.REFUSED) {
      return giveUp(
          "the coordinator refused this worker: " + String.join(" ", handshake.details()));
    }
    if (handshake.kind() == Handshake.Kind.DISMISSED) {
      Handshake.send(context, coordinator, Handshake.Kind.BYE, List.of());
      setup.done().complete(traffic);
      return stop();
    }
    if (handshake.kind() == Handshake.Kind.WELCOME && !joining) {
      joining = true;
      Cluster.get(context.getSystem())
          .manager()
          .tell(Join.create(AddressFromURIString.parse(coordinator)));
    } else if (handshake.kind() == Handshake.Kind.ROLL) {
      Roll roll = Roll.read(handshake.details());
      if (peers == null) {
        peers =
            new Peers(
                context,
                coordinator,
                roll,
                messages -> messages.forEach(setup.service()::read),
                traffic);
        setup.service().connect(context.getSystem(), peers);
        setup
            .say()
            .accept(
                "working as "
                    + hello().describe(peers.place(), context.getSystem().address().toString()));
      }
      peers.update(context, roll);
    }
    return Behaviors.same();
  }

  private Behavior<Command> onChange(ClusterEvent.ClusterDomainEvent event) {
    boolean gone =
        event instanceof ClusterEvent.UnreachableMember lost
            && lost.member().address().toString().equals(coordinator);
    boolean expelled =
        event instanceof ClusterEvent.MemberRemoved removed
            && removed.member().address().equals(context.getSystem().address());
    return gone || expelled ? giveUp(gone()) : Behaviors.same();
  }

  private Behavior<Command> giveUp(String reason) {
    Handshake.send(context, coordinator, Handshake.Kind.BYE, List.of(reason));
    setup.done().completeExceptionally(new ClusterException(reason));
    return stop();
  }

  private Behavior<Command> stop() {
    setup.service().stop();
    return Behaviors.stopped();
  }
}
