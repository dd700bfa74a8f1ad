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
import akka.cluster.typed.Down;
import akka.cluster.typed.Join;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.jspecify.annotations.Nullable;

/**
 * Admits workers, watches them, gives a lost one's place to another with its data, and dismisses
 * them.
 */
final class CoordinatorActor {
  sealed interface Command {}

  /** Tells the workers to exit. The actor system stops once they have answered. */
  record Dismiss() implements Command {}

  private record Tick() implements Command {}

  private record Probed(Member member, boolean dead) implements Command {}

  private record HandshakeReceived(Handshake handshake) implements Command {}

  private record Changed(ClusterEvent.ClusterDomainEvent event) implements Command {}

  /** What the actor tells its pool. */
  interface Events {
    void say(String news);

    void tick();

    /** Something has gone wrong on this side, so no other worker would help. */
    void fail(String cause);

    /** This version of the roll has a worker at a place. */
    void joined(WorkerLink link, int cores, int version);

    void lost(WorkerLink link);

    void read(WorkerLink link, ClusterMessage message);
  }

  private static final String DEAD = "has died or is cut off";

  private static final class Member {
    private final Roll.Entry entry;
    private final Hello hello;
    private long heardAt;
    private @Nullable WorkerLink link;
    private @Nullable ActorRef<Channel.Command> channel;

    Member(Roll.Entry entry, Hello hello, long tick) {
      this.entry = entry;
      this.hello = hello;
      heardAt = tick;
    }

    boolean isUp() {
      return link == null || !link.isLost();
    }
  }

  private final ActorContext<Command> context;
  private final int size;
  private final Events events;
  private final Channel.Bytes traffic;
  private final String build = Build.identity();

  /** By uid, those that may join the cluster, and the tick at which each first asked. */
  private final Map<Long, Hello> welcomed = new HashMap<>();

  private final Map<Long, Long> askedAt = new HashMap<>();

  /** By place. Once all have come, a lost one stays until another takes its place. */
  private final List<Member> members = new ArrayList<>();

  private int serials;
  private int version;
  private long ticks;
  private boolean dismissing;

  private CoordinatorActor(
      ActorContext<Command> context, int size, Events events, Channel.Bytes traffic) {
    this.context = context;
    this.size = size;
    this.events = events;
    this.traffic = traffic;
  }

  static Behavior<Command> create(int size, Events events, Channel.Bytes traffic) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(new Tick(), Node.TICK);
                  return new CoordinatorActor(context, size, events, traffic).start();
                }));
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
        .onMessage(Tick.class, tick -> onTick())
        .onMessage(Probed.class, this::onProbed)
        .onMessage(Dismiss.class, dismiss -> onDismiss())
        .onSignal(Terminated.class, this::onChannelDown)
        .build();
  }

  private List<Member> up(Predicate<Member> such) {
    return members.stream().filter(Member::isUp).filter(such).toList();
  }

  private Behavior<Command> onHandshake(Handshake handshake) {
    String node = handshake.from();
    if (handshake.kind() == Handshake.Kind.BYE) {
      up(member -> member.entry.node().equals(node))
          .forEach(
              member ->
                  drop(
                      member,
                      handshake.details().isEmpty()
                          ? "has left"
                          : "failed: " + handshake.details().get(0)));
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
    } else {
      onHello(node, Hello.read(handshake.details()));
    }
    return next();
  }

  private void onHello(String node, Hello hello) {
    // Two processes cannot listen at one address.
    up(member -> member.entry.node().equals(node) && member.hello.uid() != hello.uid())
        .forEach(member -> drop(member, DEAD));
    List<Member> known = up(member -> member.hello.uid() == hello.uid());
    known.forEach(member -> member.heardAt = ticks);
    long since = askedAt.computeIfAbsent(hello.uid(), uid -> ticks);
    if (!known.isEmpty() && hello.roll() < version) {
      Handshake.send(context, node, Handshake.Kind.ROLL, roll().lines());
    } else if (known.isEmpty() && hello.roll() > 0) {
      refuse(node, "it was taken for lost; start it again");
    } else if (!known.isEmpty() || version == 0 || placeFor(hello) >= 0) {
      if (known.isEmpty()) {
        welcomed.put(hello.uid(), hello);
      }
      Handshake.send(context, node, Handshake.Kind.WELCOME, List.of());
    } else if (up(member -> member.heardAt <= since + 1).isEmpty()) {
      refuse(node, whyNoPlace(hello));
    } else {
      Handshake.send(context, node, Handshake.Kind.WAIT, List.of());
    }
  }

  /** That of a lost worker with the same data, or −1. */
  private int placeFor(Hello hello) {
    return IntStream.range(0, members.size())
        .filter(
            place ->
                !members.get(place).isUp() && members.get(place).hello.data().equals(hello.data()))
        .findFirst()
        .orElse(-1);
  }

  private String whyNoPlace(Hello hello) {
    List<Hello> lost =
        members.stream().filter(member -> !member.isUp()).map(member -> member.hello).toList();
    if (lost.isEmpty()) {
      return "the run already has its " + Words.count(size, "worker");
    }
    return lost.stream().anyMatch(each -> each.names().equals(hello.names()))
        ? "its data in "
            + hello.files()
            + " is not what the run began with; restore that, and start it again"
        : "the run waits for a worker with "
            + lost.stream()
                .map(each -> each.files().isEmpty() ? "no --data" : each.files())
                .distinct()
                .collect(Collectors.joining(", or with "));
  }

  private void refuse(String node, String reason) {
    events.say("refused the worker at " + Words.brief(Node.endpointOf(node)) + ": " + reason);
    Handshake.send(context, node, Handshake.Kind.REFUSED, List.of(reason));
  }

  private Behavior<Command> onChange(ClusterEvent.ClusterDomainEvent event) {
    if (event instanceof ClusterEvent.MemberUp up) {
      Optional.ofNullable(welcomed.remove(up.member().uniqueAddress().longUid()))
          .ifPresent(
              hello ->
                  admit(
                      new Member(
                          new Roll.Entry(++serials, up.member().address().toString()),
                          hello,
                          ticks)));
    } else if (event instanceof ClusterEvent.UnreachableMember lost
        && !lost.member().address().equals(context.getSystem().address())) {
      // While a member is unreachable, no other can come up.
      down(lost.member().address().toString());
      up(member -> member.hello.uid() == lost.member().uniqueAddress().longUid())
          .forEach(member -> drop(member, DEAD));
    } else if (event instanceof ClusterEvent.MemberRemoved removed) {
      up(member -> member.hello.uid() == removed.member().uniqueAddress().longUid())
          .forEach(member -> drop(member, DEAD));
    }
    return next();
  }

  private void down(String node) {
    Cluster.get(context.getSystem()).manager().tell(new Down(AddressFromURIString.parse(node)));
  }

  private void admit(Member member) {
    if (version == 0) {
      members.add(member);
      events.say(
          "worker "
              + members.size()
              + " of "
              + size
              + " joined from "
              + Node.endpointOf(member.entry.node())
              + (member.hello.files().isEmpty() ? "" : " with " + member.hello.files()));
      if (members.size() == size) {
        connect(IntStream.range(0, size).toArray());
      }
    } else if (placeFor(member.hello) >= 0) {
      int place = placeFor(member.hello);
      members.set(place, member);
      events.say(member.hello.describe(place, member.entry.node()) + " is back");
      connect(place);
    } else {
      refuse(member.entry.node(), whyNoPlace(member.hello));
    }
  }

  private void connect(int... places) {
    for (int place : places) {
      Member member = members.get(place);
      ActorRef<Channel.Command> channel =
          Channel.open(
              context,
              0,
              member.entry,
              messages ->
                  messages.forEach(message -> events.read(requireNonNull(member.link), message)),
              traffic);
      member.channel = channel;
      member.link =
          new WorkerLink(
              place,
              member.hello.describe(place, member.entry.node()),
              message -> channel.tell(new Channel.Send(message)));
    }
    announce();
    IntStream.of(places)
        .mapToObj(members::get)
        .forEach(
            member -> events.joined(requireNonNull(member.link), member.hello.cores(), version));
  }

  private Roll roll() {
    return new Roll(
        version,
        members.stream()
            .map(member -> Optional.of(member.entry).filter(any -> member.isUp()))
            .toList());
  }

  private void announce() {
    version++;
    up(any -> true)
        .forEach(
            member ->
                Handshake.send(context, member.entry.node(), Handshake.Kind.ROLL, roll().lines()));
  }

  private void drop(Member member, String what) {
    down(member.entry.node());
    WorkerLink link = member.link;
    if (link == null) {
      members.remove(member);
      if (!dismissing) {
        events.say(
            "the worker at "
                + Node.endpointOf(member.entry.node())
                + " "
                + what
                + "; waiting for another");
      }
      return;
    }
    link.lose(what);
    context.stop(requireNonNull(member.channel));
    if (!dismissing) {
      announce();
      events.lost(link);
    }
  }

  private Behavior<Command> onTick() {
    ticks++;
    events.tick();
    up(member -> ticks - member.heardAt > Node.SILENT_TICKS).forEach(member -> drop(member, DEAD));
    for (Member member : up(member -> ticks - member.heardAt > Node.QUIET_TICKS)) {
      context.pipeToSelf(
          Node.isDead(member.entry.node()),
          (dead, failure) -> new Probed(member, Boolean.TRUE.equals(dead)));
    }
    return dismissing ? onDismiss() : Behaviors.same();
  }

  private Behavior<Command> onProbed(Probed probed) {
    up(member -> probed.dead && member.equals(probed.member))
        .forEach(member -> drop(member, "has died"));
    return next();
  }

  private Behavior<Command> onChannelDown(Terminated down) {
    if (down instanceof ChildFailed failed) {
      events.fail("its connection failed: " + Words.cause(failed.getCause()));
    }
    up(member -> member.channel != null && down.getRef().path().equals(member.channel.path()))
        .forEach(member -> drop(member, "lost its connection"));
    return next();
  }

  private Behavior<Command> onDismiss() {
    dismissing = true;
    up(any -> true)
        .forEach(
            member ->
                Handshake.send(context, member.entry.node(), Handshake.Kind.DISMISSED, List.of()));
    return next();
  }

  private Behavior<Command> next() {
    return dismissing && up(any -> true).isEmpty() ? Behaviors.stopped() : Behaviors.same();
  }
}
