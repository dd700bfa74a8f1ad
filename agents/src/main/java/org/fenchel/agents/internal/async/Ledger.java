package org.fenchel.agents.internal.async;

import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.algorithm.FenchelAgent;
import org.fenchel.agents.internal.algorithm.LinkFlows;
import org.fenchel.agents.internal.channel.ChannelNoise;
import org.fenchel.agents.internal.linalg.Vectors;
import org.fenchel.topology.internal.graph.Adjacency;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the Fenchel method exact under delay, loss and repeats. Each link has a ledger, the total
 * flow from its lower-numbered end, the owner. Only the owner adds to it, and only once the other
 * end has answered the present version, so at most one update per link is ever in flight.
 */
public final class Ledger implements Protocol, LinkFlows {

  static final ProtocolType TYPE =
      new ProtocolType(
          "ledger",
          ProtocolType.Links.ALL,
          true,
          method -> method.type().equals(FenchelAgent.TYPE),
          (agent, roundTrip) -> new Ledger((FenchelAgent) agent));

  /** The Fenchel message, and the version of the link's ledger that it was computed with. */
  record Statement(double[] message, double[] ledger, int version) implements Packet {
    @Override
    public int floats() {
      return message.length + ledger.length + 1;
    }

    @Override
    public Packet with(LongFunction<ChannelNoise.Draw> noise, long sentAt) {
      ChannelNoise.Draw draw = noise.apply(sentAt);
      return new Statement(draw.message(message), draw.vector(ledger), version);
    }
  }

  private final FenchelAgent agent;
  private final double[] start;
  private final NavigableMap<Integer, Link> links = new TreeMap<>();
  private @Nullable Adjacency known;
  private int self;

  public Ledger(FenchelAgent agent) {
    this.agent = agent;
    start = agent.w().clone();
  }

  @Override
  public void wake(Wake wake) {
    self = wake.agent();
    int changed = wake.links() == known ? 0 : learn(wake.links());
    for (Envelope arrival : wake.arrivals()) {
      Link link = links.get(arrival.from());
      changed += link != null && link.receive(arrival, self) ? 1 : 0;
    }
    rebalance(changed);
    changed = 0;
    for (Link link : links.values()) {
      Envelope answer = link.answer;
      if (answer != null) {
        wake.used(answer.sentAt());
        link.version++;
        // Packets in flight share the old total.
        link.total = link.total.clone();
        agent.addFlow(
            link.total,
            1,
            new Step(link.version, wake.links(), self),
            ((Statement) answer.packet()).message());
        link.answer = null;
        changed++;
      }
    }
    rebalance(changed);
    double[] message = agent.message(new Step(1, wake.links(), self));
    for (Link link : links.values()) {
      wake.send(link.other, new Statement(message, link.total, link.version));
    }
  }

  /**
   * Opens ledgers for new neighbours and drops those of agents that have left. Returns how many it
   * dropped.
   */
  private int learn(Adjacency all) {
    known = all;
    Set<Integer> neighbours =
        IntStream.range(0, all.outDegree(self))
            .mapToObj(k -> all.receiver(self, k))
            .collect(Collectors.toSet());
    int before = links.size();
    links.keySet().retainAll(neighbours);
    int dropped = before - links.size();
    neighbours.forEach(
        other -> links.computeIfAbsent(other, key -> new Link(other, new double[start.length])));
    return dropped;
  }

  private void rebalance(int changed) {
    if (changed > 0) {
      double[] w = start.clone();
      for (Link link : links.values()) {
        Vectors.addScaled(w, self < link.other ? -1 : 1, link.total);
      }
      agent.moveTo(w, Math.min(1, (double) changed / Math.max(1, links.size())));
    }
  }

  /** The owner's copy is never behind, so it is the one that counts. */
  @Override
  public void book(Sink sink) {
    links.tailMap(self).values().forEach(link -> sink.book(link.other, -1, link.total));
  }

  private static final class Link {
    private final int other;
    private double[] total;
    private int version;

    /** The owner's newest message that was computed with the present version. */
    private @Nullable Envelope answer;

    Link(int other, double[] total) {
      this.other = other;
      this.total = total;
    }

    /** Returns whether a newer ledger was adopted. */
    boolean receive(Envelope arrival, int self) {
      Statement statement = (Statement) arrival.packet();
      if (statement.version() > version) {
        total = statement.ledger();
        version = statement.version();
        return true;
      }
      if (self < other
          && statement.version() == version
          && (answer == null || arrival.sentAt() >= answer.sentAt())) {
        answer = arrival;
      }
      return false;
    }
  }
}
