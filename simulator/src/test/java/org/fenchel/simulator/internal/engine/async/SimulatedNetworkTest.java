package org.fenchel.simulator.internal.engine.async;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.async.Packet;
import org.fenchel.agents.internal.channel.Delivery;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.FaultSchedule;
import org.fenchel.simulator.internal.network.LinkModel;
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

  private static final LinkQuality NARROW =
      new LinkQuality(MILLISECOND, 0, 0, OptionalDouble.empty(), 0, 1000);

  private final List<Event.Message> messages = new ArrayList<>();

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
        send(quality(latency, 0, 0, 0)).stream()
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
    send(quality(MILLISECOND, 0.3, burst, 0));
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
    assertThat(send(quality(MILLISECOND, 0, 0, 0.1)).size() - MESSAGES)
        .isCloseTo(MESSAGES / 10, withinPercentage(3));
  }

  @Test
  void onlyTheNewestPacketWaitsForALinkThatIsDown() {
    SimulatedNetwork network = network(quality(MILLISECOND, 0, 0, 0));
    network.switchTo(new Adjacency(LinkSet.builder(2, false).build()), 0);
    IntStream.of(1, 2).forEach(time -> send(network, time, 0, 0));
    assertThat(network.collect(1, 5_000_000)).isEmpty();
    network.switchTo(new Adjacency(LinkSet.builder(2, false).add(0, 1).build()), 10_000_000);
    assertThat(network.collect(1, 11_000_000)).isEmpty();
    assertThat(network.collect(1, 11_000_001)).extracting(Envelope::sentAt).containsExactly(2L);
  }

  /** A number takes 64 ms to leave, and then 1 ms to arrive. */
  @Test
  void aNarrowLinkSendsOneAtATimeAndANewerPacketReplacesOneThatWaits() {
    SimulatedNetwork network = network(NARROW);
    for (int time = 0; time < 100; time += 10) {
      send(network, time * 1_000_000L, 0, 0);
    }
    network.advanceTo(1_000_000_000);
    assertThat(network.collect(1, 1_000_000_000))
        .extracting(Envelope::sentAt)
        .containsExactly(0L, 60_000_000L, 90_000_000L);
    assertThat(messages)
        .extracting(
            message ->
                message.time() / 1_000_000 + ">" + message.arrival().orElseThrow() / 1_000_000)
        .containsExactly("0>65", "64>129", "128>193");
  }

  @Test
  void packetsWithOtherSubjectsWaitInTurn() {
    SimulatedNetwork network = network(NARROW);
    int[] subjects = {0, 1, 2, 1, 3};
    IntStream.range(0, subjects.length).forEach(time -> send(network, time, subjects[time], 0));
    network.advanceTo(1_000_000_000);
    assertThat(network.collect(1, 1_000_000_000))
        .extracting(Envelope::sentAt)
        .containsExactly(0L, 3L, 2L, 4L);
  }

  @Test
  void packetsLeaveOnceTheirSenderHasComputedUnlessItRestarts() {
    SimulatedNetwork network = network(quality(MILLISECOND, 0, 0, 0));
    send(network, 5, 0, 100);
    assertThat(network.isComputing(0, 104)).isTrue();
    assertThat(network.isComputing(0, 105)).isFalse();
    send(network, 200, 0, 100);
    network.forget(0, 250);
    network.advanceTo(1000);
    assertThat(messages).extracting(Event.Message::time).containsExactly(105L);
  }

  private static LinkQuality quality(Delay latency, double loss, double burst, double duplicate) {
    return new LinkQuality(
        latency,
        0,
        loss,
        burst > 0 ? OptionalDouble.of(burst) : OptionalDouble.empty(),
        duplicate,
        Double.POSITIVE_INFINITY);
  }

  private SimulatedNetwork network(LinkQuality quality) {
    return new SimulatedNetwork(
        new SimulatedNetwork.Setup(
            2,
            Delivery.PLAIN,
            new LinkModel(quality, List.of(), (one, other, round) -> 0),
            new FaultSchedule(List.of()),
            new Streams(1),
            agent -> 0,
            Optional.of(event -> messages.add((Event.Message) event)),
            false,
            Optional.empty(),
            BitSet.valueOf(new long[] {3}),
            Share.Outlet.NONE));
  }

  private static void send(SimulatedNetwork network, long time, long subject, long computing) {
    network.advanceTo(time);
    network.send(0, List.of(new Envelope(0, 1, time, new OneNumber(subject))), time, computing);
  }

  private List<Event.Message> send(LinkQuality quality) {
    SimulatedNetwork network = network(quality);
    IntStream.range(0, MESSAGES).forEach(time -> send(network, time, 0, 0));
    return messages;
  }

  private record OneNumber(long subject) implements Packet {
    @Override
    public double[] message() {
      return new double[0];
    }

    @Override
    public int overhead() {
      return 1;
    }

    @Override
    public Packet delivered(LongFunction<Delivery.Passage> link, long sentAt) {
      return this;
    }

    @Override
    public Packet saveOrRestore(StateCodec codec) {
      return new OneNumber(codec.wholeLong(subject));
    }
  }
}
