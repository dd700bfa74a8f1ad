package org.fenchel.simulator.internal.engine.cluster;

import static java.util.Objects.requireNonNull;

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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.scenario.Plugins;
import org.jspecify.annotations.Nullable;

/**
 * Joins a coordinator, works its runs, and stops when it is dismissed or the coordinator is gone.
 */
final class WorkerActor {
  sealed interface Command {}

  /** The user wants this worker to stop. */
  record Quit() implements Command {}

  private record Tick() implements Command {}

  private record Greeted(Greeting greeting) implements Command {}

  private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

  private record Arrived(List<Letter> letters) implements Command {}

  /** {@code done} gets the bytes that were sent, or fails with the reason for giving up. */
  record Setting(
      Endpoint coordinator, Plugins plugins, Consumer<String> say, CompletableFuture<Long> done) {}

  private static final Duration TICK = Duration.ofMillis(500);

  /** How many hellos in a row may go unanswered. */
  private static final int PATIENCE = 40;

  private final ActorContext<Command> context;
  private final Setting setting;
  private final String coordinator;
  private final String build = Build.identity();
  private final List<Letter.Recruit> recruits = new ArrayList<>();
  private int unanswered;
  private boolean joining;
  private @Nullable Switchboard board;
  private @Nullable Shift shift;

  private WorkerActor(ActorContext<Command> context, Setting setting) {
    this.context = context;
    this.setting = setting;
    coordinator = Node.addressOf(setting.coordinator());
  }

  static Behavior<Command> create(Setting setting) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), Duration.ZERO, TICK);
                  return new WorkerActor(context, setting).start();
                }));
  }

  private Behavior<Command> start() {
    ActorRef<Command> self = context.getSelf();
    Greeting.openDoor(context, greeting -> self.tell(new Greeted(greeting)));
    Node.subscribe(context, Changed::new);
    return Behaviors.receive(Command.class)
        .onMessage(Arrived.class, this::onLetters)
        .onMessage(Tick.class, tick -> onTick())
        .onMessage(Greeted.class, greeted -> onGreeting(greeted.greeting()))
        .onMessage(Changed.class, changed -> onChange(changed.event()))
        .onMessage(Quit.class, quit -> giveUp("it was told to stop"))
        .onSignal(
            ChildFailed.class,
            failed -> giveUp("a connection failed: " + Words.cause(failed.getCause())))
        .onSignal(Terminated.class, down -> Behaviors.same())
        .build();
  }

  private Behavior<Command> onTick() {
    if (shift != null) {
      shift.sendPulse();
    }
    if (board == null) {
      if (unanswered++ > PATIENCE) {
        return giveUp(
            "no coordinator answers at "
                + setting.coordinator()
                + ". Give --join the address that it printed, and use TLS on both sides or on"
                + " neither.");
      }
      Greeting.send(
          context,
          coordinator,
          Greeting.Kind.HELLO,
          List.of(build, Integer.toString(Runtime.getRuntime().availableProcessors())));
    }
    return Behaviors.same();
  }

  private Behavior<Command> onGreeting(Greeting greeting) {
    unanswered = 0;
    if (greeting.kind() == Greeting.Kind.REFUSED) {
      return giveUp("the coordinator refused this worker: " + String.join(" ", greeting.details()));
    }
    if (greeting.kind() == Greeting.Kind.DISMISSED) {
      Greeting.send(context, coordinator, Greeting.Kind.BYE, List.of());
      setting.done().complete(board == null ? 0 : board.sentBytes());
      return stop();
    }
    if (greeting.kind() == Greeting.Kind.WELCOME && !joining) {
      joining = true;
      Cluster.get(context.getSystem())
          .manager()
          .tell(Join.create(AddressFromURIString.parse(coordinator)));
    } else if (greeting.kind() == Greeting.Kind.ROLL && board == null) {
      ActorRef<Command> self = context.getSelf();
      board =
          new Switchboard(context, greeting.details(), letters -> self.tell(new Arrived(letters)));
      setting.say().accept("working as " + board.describe(board.own()));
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
    return gone || expelled
        ? giveUp("the coordinator at " + setting.coordinator() + " is gone or cut off")
        : Behaviors.same();
  }

  private Behavior<Command> onLetters(Arrived arrived) {
    for (Letter letter : arrived.letters()) {
      if (letter instanceof Letter.Enrol enrol) {
        recruits.addAll(enrol.recruits());
      } else if (letter instanceof Letter.Begin begin) {
        setting.say().accept("holding " + Words.count(recruits.size(), "agent"));
        shift = new Shift(context, begin, recruits, requireNonNull(board), setting.plugins());
        recruits.clear();
      } else if (shift != null && letter instanceof Letter.End) {
        shift.end(context);
        shift = null;
      } else if (shift != null) {
        shift.read(letter);
      }
    }
    return Behaviors.same();
  }

  private Behavior<Command> giveUp(String reason) {
    Greeting.send(context, coordinator, Greeting.Kind.BYE, List.of(reason));
    setting.done().completeExceptionally(new ClusterException(reason));
    return stop();
  }

  private Behavior<Command> stop() {
    if (shift != null) {
      shift.end(context);
    }
    return Behaviors.stopped();
  }
}
