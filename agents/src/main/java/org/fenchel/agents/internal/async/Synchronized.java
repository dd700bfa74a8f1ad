package org.fenchel.agents.internal.async;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import org.fenchel.agents.Agent;
import org.fenchel.agents.internal.algorithm.LinkAgent;
import org.fenchel.agents.internal.channel.ChannelNoise;
import org.fenchel.topology.internal.graph.Adjacency;

/**
 * Finishes a round once every message of that round is in, and resends its own until they are
 * acknowledged. The iterates are exactly those of synchronous rounds.
 */
public final class Synchronized implements Protocol {
  static final ProtocolType TYPE =
      new ProtocolType(
          "synchronized", ProtocolType.Links.OF_ROUND, true, method -> true, Synchronized::new);

  /** An algorithm's message for the round that follows {@code roundsDone}. */
  private record OfRound(int roundsDone, double[] message) implements Packet {
    @Override
    public int floats() {
      return message.length + 1;
    }

    @Override
    public Packet with(LongFunction<ChannelNoise.Draw> noise, long sentAt) {
      return new OfRound(roundsDone, noise.apply(roundsDone + 1L).message(message));
    }
  }

  private record Receipt(int roundsDone) implements Packet {
    @Override
    public int floats() {
      return 1;
    }

    @Override
    public int messages() {
      return 0;
    }

    @Override
    public Packet with(LongFunction<ChannelNoise.Draw> noise, long sentAt) {
      return this;
    }
  }

  private record Address(int agent, int roundsDone) {}

  private final Agent agent;
  private final long resendAfter;
  private final Map<Address, Envelope> received = new HashMap<>();
  private final Map<Address, Envelope> unacknowledged = new LinkedHashMap<>();
  private int roundsDone;
  private boolean started;

  /** A message is sent again if no receipt has come in {@code resendAfter} nanoseconds. */
  public Synchronized(Agent agent, long resendAfter) {
    this.agent = agent;
    this.resendAfter = resendAfter;
  }

  @Override
  public void wake(Wake wake) {
    for (Envelope arrival : wake.arrivals()) {
      receive(arrival, wake);
    }
    for (Map.Entry<Address, Envelope> entry : unacknowledged.entrySet()) {
      Envelope last = entry.getValue();
      if (wake.time() - last.sentAt() >= resendAfter) {
        wake.send(last.to(), last.packet());
        entry.setValue(new Envelope(last.from(), last.to(), wake.time(), last.packet()));
      }
    }
    if (!started) {
      started = true;
      send(wake.links(), wake);
    }
    if (tryToFinishRound(wake)) {
      send(wake.nextLinks(), wake);
    }
  }

  private void receive(Envelope arrival, Wake wake) {
    if (arrival.packet() instanceof Receipt receipt) {
      unacknowledged.remove(new Address(arrival.from(), receipt.roundsDone()));
    } else if (arrival.packet() instanceof OfRound value) {
      wake.send(arrival.from(), new Receipt(value.roundsDone()));
      if (value.roundsDone() >= roundsDone) {
        received.putIfAbsent(new Address(arrival.from(), value.roundsDone()), arrival);
      }
    }
  }

  private boolean tryToFinishRound(Wake wake) {
    Adjacency links = wake.links();
    int senders = links.inDegree(wake.agent());
    for (int k = 0; k < senders; k++) {
      if (!received.containsKey(new Address(links.sender(wake.agent(), k), roundsDone))) {
        return false;
      }
    }
    Step step = new Step(roundsDone + 1, links, wake.agent());
    for (int k = 0; k < senders; k++) {
      Envelope arrival =
          requireNonNull(received.remove(new Address(links.sender(wake.agent(), k), roundsDone)));
      step.add(arrival, ((OfRound) arrival.packet()).message(), wake);
    }
    agent.update(step, step);
    roundsDone++;
    wake.finishRound();
    return true;
  }

  private void send(Adjacency links, Wake wake) {
    int degree = links.outDegree(wake.agent());
    if (degree == 0) {
      return;
    }
    IntFunction<double[]> messages =
        LinkAgent.messages(agent, new Step(roundsDone + 1, links, wake.agent()));
    for (int k = 0; k < degree; k++) {
      Packet packet = new OfRound(roundsDone, messages.apply(k));
      int receiver = links.receiver(wake.agent(), k);
      wake.send(receiver, packet);
      unacknowledged.put(
          new Address(receiver, roundsDone),
          new Envelope(wake.agent(), receiver, wake.time(), packet));
    }
  }
}
