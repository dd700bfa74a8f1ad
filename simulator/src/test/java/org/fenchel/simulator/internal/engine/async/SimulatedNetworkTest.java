package org.fenchel.simulator.internal.engine.async;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.async.Packet;
import org.fenchel.agents.internal.channel.ChannelNoise;
import org.fenchel.agents.internal.channel.MessageCost;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.LinkQuality;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.random.Streams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedNetworkTest {
  private static final int MESSAGES = 100_000;
  private static final Delay MILLISECOND = new Delay(Delay.Type.CONSTANT, 1_000_000, 0);

  /** The share of draws below the mean comes from each distribution's cumulative function. */
  @ParameterizedTest
  @CsvSource({
    "CONSTANT, 0, 0",
    "UNIFORM, 0.5, 0.5",
    "EXPONENTIAL, 0, 0.632",
    "LOGNORMAL, 1, 0.691",
    "PARETO, 2.5, 0.721"
  })
  void latencyHasItsMeanAndShape(Delay.Type type, double parameter, double shareBelowMean) {
    Delay latency = new Delay(type, 1_000_000, parameter);
    long[] delays =
        send(new LinkQuality(latency, 0, OptionalDouble.empty(), 0)).stream()
            .mapToLong(message -> message.arrival().orElseThrow() - message.time())
            .toArray();
    assertThat(LongStream.of(delays).average().orElseThrow()).isCloseTo(1e6, withinPercentage(2));
    assertThat(LongStream.of(delays).filter(delay -> delay < 1_000_000).count() / (double) MESSAGES)
        .isCloseTo(shareBelowMean, within(0.01));
    assertThat(LongStream.of(delays).min().orElseThrow())
        .isBetween(latency.least(), latency.least() + 20_000);
  }

  @ParameterizedTest
  @CsvSource({"0, 1.4286", "8, 8"})
  void lossHasItsRateAndItsRunLength(double burst, double meanRun) {
    List<Event.Message> messages =
        send(
            new LinkQuality(
                MILLISECOND,
                0.3,
                burst > 0 ? OptionalDouble.of(burst) : OptionalDouble.empty(),
                0));
    IntPredicate lost = k -> k >= 0 && messages.get(k).arrival().isEmpty();
    double losses = IntStream.range(0, MESSAGES).filter(lost).count();
    assertThat(losses / MESSAGES).isCloseTo(0.3, within(0.015));
    assertThat(
            losses
                / IntStream.range(0, MESSAGES)
                    .filter(k -> lost.test(k) && !lost.test(k - 1))
                    .count())
        .isCloseTo(meanRun, withinPercentage(5));
  }

  @Test
  void duplicatesHaveTheirRate() {
    assertThat(send(new LinkQuality(MILLISECOND, 0, OptionalDouble.empty(), 0.1)).size() - MESSAGES)
        .isCloseTo(MESSAGES / 10, withinPercentage(3));
  }

  @Test
  void onlyTheNewestPacketWaitsForALinkThatIsDown() {
    SimulatedNetwork network =
        new SimulatedNetwork(
            2,
            MessageCost.PLAIN,
            new LinkQuality(MILLISECOND, 0, OptionalDouble.empty(), 0),
            List.of(),
            new Streams(1),
            Optional.empty());
    network.switchTo(new Adjacency(LinkSet.builder(2, false).build()), 0);
    IntStream.of(1, 2)
        .forEach(time -> network.send(new Envelope(0, 1, time, new OneNumber()), time));
    assertThat(network.collect(1, 5_000_000)).isEmpty();
    network.switchTo(new Adjacency(LinkSet.builder(2, false).add(0, 1).build()), 10_000_000);
    assertThat(network.collect(1, 11_000_000)).isEmpty();
    assertThat(network.collect(1, 11_000_001)).extracting(Envelope::sentAt).containsExactly(2L);
  }

  private static List<Event.Message> send(LinkQuality quality) {
    List<Event.Message> messages = new ArrayList<>();
    SimulatedNetwork network =
        new SimulatedNetwork(
            2,
            MessageCost.PLAIN,
            quality,
            List.of(),
            new Streams(1),
            Optional.of(event -> messages.add((Event.Message) event)));
    network.send(new Envelope(0, 1, 0, new OneNumber()), 0);
    IntStream.range(1, MESSAGES)
        .forEach(time -> network.send(new Envelope(0, 1, time, new OneNumber()), time));
    return messages;
  }

  private record OneNumber() implements Packet {
    @Override
    public int floats() {
      return 1;
    }

    @Override
    public Packet with(LongFunction<ChannelNoise.Draw> noise, long sentAt) {
      return this;
    }
  }
}
