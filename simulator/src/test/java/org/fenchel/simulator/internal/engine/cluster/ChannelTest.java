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
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.simulator.internal.engine.Systems;
import org.junit.jupiter.api.Test;

class ChannelTest {
  private static final int LETTERS = 300;

  /** The letters make several batches, each of many frames. */
  @Test
  void everythingArrivesOnceAndInOrderBothWays() {
    List<List<Letter>> received =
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
          .until(() -> received.stream().allMatch(letters -> letters.size() >= LETTERS));
      assertThat(received)
          .allSatisfy(
              letters ->
                  assertThat(letters.stream().map(letter -> ((Letter.Report) letter).run()))
                      .isEqualTo(IntStream.range(0, LETTERS).boxed().toList()));
    } finally {
      nodes.forEach(node -> Systems.stop(node, Duration.ZERO));
    }
  }

  private static Behavior<String> sender(List<Letter> inbox) {
    return Behaviors.receive(
        (context, peer) -> {
          ActorRef<Channel.Command> channel =
              context.spawn(
                  Channel.create(peer, "channel", inbox::addAll, new LongAdder()), "channel");
          IntStream.range(0, LETTERS)
              .forEach(
                  k ->
                      channel.tell(
                          new Channel.Send(
                              () ->
                                  new Letter.Report(
                                      k, Samples.of(0, 0, new double[k % 3 * 2000])))));
          return Behaviors.same();
        });
  }
}
