package org.fenchel.simulator.internal.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.engine.Systems;
import org.junit.jupiter.api.Test;

class ChannelTest {
  private static final int MESSAGES = 300;

  /** The messages make several batches, each of many frames. */
  @Test
  void everythingArrivesOnceAndInOrderBothWays() {
    List<List<ClusterMessage>> received =
        List.of(new CopyOnWriteArrayList<>(), new CopyOnWriteArrayList<>());
    List<ActorSystem<String>> nodes =
        received.stream()
            .map(
                inbox ->
                    Node.start(sender(inbox), Endpoint.parse("--listen", ":0"), Optional.empty()))
            .toList();
    try {
      nodes.get(0).tell(nodes.get(1).address().toString());
      nodes.get(1).tell(nodes.get(0).address().toString());
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> received.stream().allMatch(messages -> messages.size() >= MESSAGES));
      assertThat(received)
          .allSatisfy(
              messages ->
                  assertThat(
                          messages.stream().map(message -> ((ClusterMessage.Mail) message).run()))
                      .isEqualTo(IntStream.range(0, MESSAGES).boxed().toList()));
    } finally {
      nodes.forEach(node -> Systems.stop(node, Duration.ZERO));
    }
  }

  private static Behavior<String> sender(List<ClusterMessage> inbox) {
    return Behaviors.receive(
        (context, peer) -> {
          ActorRef<Channel.Command> channel =
              context.spawn(
                  Channel.create(peer, "channel", inbox::addAll, new Channel.Bytes()), "channel");
          IntStream.range(0, MESSAGES)
              .forEach(
                  k ->
                      channel.tell(
                          new Channel.Send(
                              () -> new ClusterMessage.Mail(k, 0, new byte[k % 3 * 16_000]))));
          return Behaviors.same();
        });
  }
}
