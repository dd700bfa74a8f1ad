package org.fenchel.simulator.internal.engine.cluster;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.delivery.ConsumerController;
import akka.actor.typed.delivery.ProducerController;
import akka.actor.typed.javadsl.Behaviors;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries messages to and from one other node, each once and in order. Whatever has gathered while
 * there was no demand leaves as one batch. Akka's reliable delivery splits batches into frames,
 * paces them and resends what is lost.
 */
final class Channel {
  sealed interface Command {}

  /** The message is made only when it can leave, so a long queue takes little memory. */
  record Send(Supplier<ClusterMessage> message) implements Command {}

  private record Flush() implements Command {}

  private record Demand(ActorRef<byte[]> next) implements Command {}

  private record Arrival(ConsumerController.Delivery<byte[]> delivery) implements Command {}

  private static final String INLET = "inlet";

  private final ActorRef<Command> self;
  private final Consumer<List<ClusterMessage>> inbox;
  private final LongAdder sentBytes;
  private final Queue<Supplier<ClusterMessage>> waiting = new ArrayDeque<>();
  private @Nullable ActorRef<byte[]> demand;

  private Channel(
      ActorRef<Command> self, Consumer<List<ClusterMessage>> inbox, LongAdder sentBytes) {
    this.self = self;
    this.inbox = inbox;
    this.sentBytes = sentBytes;
  }

  /** {@code twin} is the name of the channel actor on the other node. */
  static Behavior<Command> create(
      String node, String twin, Consumer<List<ClusterMessage>> inbox, LongAdder sentBytes) {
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
          return new Channel(context.getSelf(), inbox, sentBytes).open();
        });
  }

  private Behavior<Command> open() {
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
      sentBytes.add(batch.length);
      demand.tell(batch);
      demand = null;
    }
    return Behaviors.same();
  }
}
