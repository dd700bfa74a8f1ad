package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.delivery.ConsumerController;
import akka.actor.typed.delivery.ProducerController;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.jspecify.annotations.Nullable;

/**
 * Carries messages to and from one other node, each once and in order. Whatever has gathered while
 * there was no demand leaves as one batch. Akka's reliable delivery splits batches into frames,
 * paces them and resends what is lost.
 */
public final class Channel {
  /** What a channel accepts. */
  public sealed interface Command {}

  /** The message is made only when it can leave, so a long queue takes little memory. */
  public record Send(Supplier<ClusterMessage> message) implements Command {}

  /** The bytes that a node's channels have carried, without Akka's framing. */
  public record Bytes(LongAdder sent, LongAdder received) {
    public Bytes() {
      this(new LongAdder(), new LongAdder());
    }

    @Override
    public String toString() {
      return "sent "
          + Words.count(sent.sum(), "byte")
          + ", and received "
          + Words.whole(received.sum());
    }
  }

  private record Flush() implements Command {}

  private record Demand(ActorRef<byte[]> next) implements Command {}

  private record Arrival(ConsumerController.Delivery<byte[]> delivery) implements Command {}

  private static final String INLET = "inlet";

  private final ActorRef<Command> self;
  private final Consumer<List<ClusterMessage>> inbox;
  private final Bytes traffic;
  private final Queue<Supplier<ClusterMessage>> waiting = new ArrayDeque<>();
  private @Nullable ActorRef<byte[]> demand;

  private Channel(ActorRef<Command> self, Consumer<List<ClusterMessage>> inbox, Bytes traffic) {
    this.self = self;
    this.inbox = inbox;
    this.traffic = traffic;
  }

  /**
   * Spawns the channel from the node with one serial number to that with another. The coordinator's
   * is 0.
   */
  public static ActorRef<Command> open(
      ActorContext<?> guardian,
      int own,
      Roll.Entry peer,
      Consumer<List<ClusterMessage>> inbox,
      Bytes traffic) {
    ActorRef<Command> channel =
        guardian.spawn(create(peer.node(), "to-" + own, inbox, traffic), "to-" + peer.serial());
    guardian.watch(channel);
    return channel;
  }

  /** {@code twin} is the name of the channel actor on the other node. */
  static Behavior<Command> create(
      String node, String twin, Consumer<List<ClusterMessage>> inbox, Bytes traffic) {
    return Behaviors.setup(
        context -> {
          ActorRef<ProducerController.Command<byte[]>> outlet =
              context.spawn(
                  ProducerController.create(byte[].class, twin, Optional.empty()), "outlet");
          outlet.tell(
              new ProducerController.Start<>(
                  context.messageAdapter(
                      ProducerController.<byte[]>requestNextClass(),
                      request -> new Demand(request.sendNextTo()))));
          outlet.tell(
              new ProducerController.RegisterConsumer<>(
                  Node.resolve(context, node, twin + "/" + INLET)));
          ActorRef<ConsumerController.Command<byte[]>> inlet =
              context.spawn(ConsumerController.<byte[]>create(), INLET);
          inlet.tell(
              new ConsumerController.Start<>(
                  context.messageAdapter(
                      ConsumerController.<byte[]>deliveryClass(), Arrival::new)));
          context.watch(outlet);
          context.watch(inlet);
          return new Channel(context.getSelf(), inbox, traffic).running();
        });
  }

  private Behavior<Command> running() {
    return Behaviors.receive(Command.class)
        .onMessage(Send.class, this::onSend)
        .onMessage(Arrival.class, this::onArrival)
        .onMessage(Demand.class, this::onDemand)
        .onMessage(Flush.class, flush -> onFlush())
        .build();
  }

  private Behavior<Command> onSend(Send send) {
    waiting.add(send.message());
    // The flush queues up behind the messages that are already in the mailbox.
    if (waiting.size() == 1) {
      self.tell(new Flush());
    }
    return Behaviors.same();
  }

  private Behavior<Command> onArrival(Arrival arrival) throws IOException {
    traffic.received.add(arrival.delivery().message().length);
    inbox.accept(ClusterMessageCodec.decode(arrival.delivery().message()));
    arrival.delivery().confirmTo().tell(ConsumerController.confirmed());
    return Behaviors.same();
  }

  private Behavior<Command> onDemand(Demand more) {
    demand = more.next();
    self.tell(new Flush());
    return Behaviors.same();
  }

  private Behavior<Command> onFlush() throws IOException {
    if (demand != null && !waiting.isEmpty()) {
      byte[] batch = ClusterMessageCodec.encode(waiting);
      traffic.sent.add(batch.length);
      demand.tell(batch);
      demand = null;
    }
    return Behaviors.same();
  }
}
