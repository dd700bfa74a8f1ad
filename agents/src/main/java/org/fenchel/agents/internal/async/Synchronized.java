package org.fenchel.agents.internal.async;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.fenchel.agents.internal.algorithm.UnicastAgent;
import org.fenchel.agents.internal.channel.ChannelNoise;
import org.fenchel.agents.internal.host.HostedAgent;
import org.fenchel.agents.internal.state.StateCodec;
import org.fenchel.topology.internal.graph.Adjacency;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a round once every message of that round is in, and resends its own until they are
 * acknowledged. The iterates are exactly those of synchronous rounds.
 */
public final class Synchronized implements Protocol {
  private static final double[] NOTHING = {};

  static final ProtocolType TYPE =
      new ProtocolType(
          "synchronized",
          ProtocolType.Links.OF_ROUND,
          true,
          method -> true,
          Synchronized::new,
          new OfRound(0, true, NOTHING));

  /**
   * An algorithm's message for the exchange that follows {@code exchangesDone}, or the receipt for
   * one.
   */
  private record OfRound(int exchangesDone, boolean isReceipt, double[] message) implements Packet {
    @Override
    public int floats() {
      return message.length + 1;
    }

    @Override
    public int messages() {
      return isReceipt ? 0 : 1;
    }

    @Override
    public long subject() {
      return 2L * exchangesDone + messages();
    }

    @Override
    public Packet with(LongFunction<ChannelNoise.Draw> noise, long sentAt) {
      return isReceipt
          ? this
          : new OfRound(exchangesDone, false, noise.apply(exchangesDone + 1L).message(message));
    }

    @Override
    public Packet exchange(StateCodec codec) {
      return new OfRound(codec.whole(exchangesDone), codec.flag(isReceipt), codec.array(message));
    }
  }

  private record Address(int agent, int exchangesDone) {}

  /** A message that is sent again if no receipt has come by a time. */
  private record Unacknowledged(Envelope envelope, long due) {}

  private final HostedAgent hosted;
  private final ProtocolType.RoundTrips roundTrips;

  /** For each sender, its messages for this round and later ones. */
  private final NeighbourMap<List<Envelope>> received = new NeighbourMap<>();

  /** By receiver and round, in the order of their first sending. */
  private final Map<Address, Unacknowledged> unacknowledged = new LinkedHashMap<>();

  private int roundsDone;
  private boolean started;

  private Synchronized(HostedAgent hosted, ProtocolType.RoundTrips roundTrips) {
    this.hosted = hosted;
    this.roundTrips = roundTrips;
  }

  private static OfRound content(Envelope envelope) {
    return (OfRound) envelope.packet();
  }

  @Override
  public void wake(Wake wake) {
    for (Envelope arrival : wake.arrivals()) {
      receive(arrival, wake);
    }
    for (Map.Entry<Address, Unacknowledged> entry : unacknowledged.entrySet()) {
      Unacknowledged last = entry.getValue();
      if (wake.time() >= last.due) {
        entry.setValue(send(last.envelope.to(), content(last.envelope), wake));
      }
    }
    if (!started) {
      started = true;
      send(wake.links(), wake);
    }
    if (tryToFinishExchange(wake)) {
      send(wake.finishedRound() ? wake.nextLinks() : wake.links(), wake);
    } else {
      long due = Long.MAX_VALUE;
      for (Unacknowledged sent : unacknowledged.values()) {
        due = Math.min(due, sent.due);
      }
      wake.idleUntil(due);
    }
  }

  private void receive(Envelope arrival, Wake wake) {
    int exchange = content(arrival).exchangesDone;
    if (content(arrival).isReceipt) {
      unacknowledged.remove(new Address(arrival.from(), exchange));
      return;
    }
    wake.send(arrival.from(), new OfRound(exchange, true, NOTHING));
    if (exchange >= exchangesDone() && find(arrival.from(), exchange) == null) {
      List<Envelope> earlier = received.get(arrival.from());
      (earlier == null ? received.put(arrival.from(), new ArrayList<>(2)) : earlier).add(arrival);
    }
  }

  private int exchangesDone() {
    return hosted.exchangesAfter(roundsDone);
  }

  private @Nullable Envelope find(int sender, int exchange) {
    List<Envelope> waiting = received.get(sender);
    for (int k = 0; waiting != null && k < waiting.size(); k++) {
      if (content(waiting.get(k)).exchangesDone == exchange) {
        return waiting.get(k);
      }
    }
    return null;
  }

  private boolean tryToFinishExchange(Wake wake) {
    Adjacency links = wake.links();
    int senders = links.inDegree(wake.agent());
    for (int k = 0; k < senders; k++) {
      if (find(links.sender(wake.agent(), k), exchangesDone()) == null) {
        return false;
      }
    }
    Step step = new Step(roundsDone + 1, links, wake.agent());
    for (int k = 0; k < senders; k++) {
      Envelope arrival = requireNonNull(find(links.sender(wake.agent(), k), exchangesDone()));
      requireNonNull(received.get(arrival.from())).remove(arrival);
      step.add(arrival, content(arrival).message, wake);
    }
    hosted.update(step, step);
    if (!hosted.isHalfway()) {
      roundsDone++;
      wake.finishRound();
    }
    return true;
  }

  private void send(Adjacency links, Wake wake) {
    int degree = links.outDegree(wake.agent());
    if (degree == 0) {
      return;
    }
    IntFunction<double[]> messages =
        UnicastAgent.messages(hosted.agent(), new Step(roundsDone + 1, links, wake.agent()));
    for (int k = 0; k < degree; k++) {
      OfRound packet = new OfRound(exchangesDone(), false, messages.apply(k));
      await(send(links.receiver(wake.agent(), k), packet, wake));
    }
  }

  private void await(Unacknowledged sent) {
    unacknowledged.put(new Address(sent.envelope.to(), content(sent.envelope).exchangesDone), sent);
  }

  private Unacknowledged send(int receiver, OfRound packet, Wake wake) {
    Envelope envelope = wake.send(receiver, packet);
    return new Unacknowledged(
        envelope,
        wake.time() + roundTrips.of(envelope, packet.exchangesDone / hosted.exchangesPerRound()));
  }

  @Override
  public void exchange(StateCodec codec) {
    roundsDone = codec.whole(roundsDone);
    started = codec.flag(started);
    Envelope blank = Envelope.blank(TYPE.blank());
    received.exchange(
        codec,
        sender -> new ArrayList<>(),
        waiting -> {
          codec.each(waiting, blank, envelope -> envelope.exchange(codec));
          return waiting;
        });
    List<Unacknowledged> open = new ArrayList<>(unacknowledged.values());
    codec.each(
        open,
        new Unacknowledged(blank, 0),
        sent -> new Unacknowledged(sent.envelope.exchange(codec), codec.wholeLong(sent.due)));
    open.forEach(this::await);
  }
}
