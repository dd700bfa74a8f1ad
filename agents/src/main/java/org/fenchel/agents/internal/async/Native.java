package org.fenchel.agents.internal.async;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fenchel.agents.internal.algorithm.LinkAgent;
import org.fenchel.agents.internal.algorithm.Method;
import org.fenchel.topology.internal.graph.Adjacency;
import org.jspecify.annotations.Nullable;

/**
 * Runs a method that needs no help: on waking, the agent hears each sender's newest message unless
 * it has used a newer one, takes its step, and sends over every link. Nothing is acknowledged.
 */
public final class Native implements Protocol {
  public static final ProtocolType TYPE =
      new ProtocolType(
          "native",
          ProtocolType.Links.ALL,
          true,
          method -> method.is(Method.Trait.NATIVE),
          (agent, roundTrip) -> new Native((LinkAgent) agent));

  private final LinkAgent agent;

  /** For each neighbour, when the last message used was sent. */
  private final NavigableMap<Integer, Long> used = new TreeMap<>();

  private @Nullable Adjacency known;
  private int steps;

  private Native(LinkAgent agent) {
    this.agent = agent;
  }

  @Override
  public void wake(Wake wake) {
    Adjacency links = wake.links();
    if (links != known) {
      learn(links, wake.agent());
    }
    Map<Integer, Envelope> newest = new TreeMap<>();
    for (Envelope arrival : wake.arrivals()) {
      if (arrival.sentAt() > used.getOrDefault(arrival.from(), Long.MAX_VALUE)) {
        used.put(arrival.from(), arrival.sentAt());
        newest.put(arrival.from(), arrival);
      }
    }
    Step step = new Step(++steps, links, wake.agent());
    newest
        .values()
        .forEach(arrival -> step.add(arrival, ((Stale.Latest) arrival.packet()).message(), wake));
    agent.update(step, step);
    Step next = new Step(steps + 1, links, wake.agent());
    for (int k = 0; k < next.degree(); k++) {
      wake.send(next.receiver(k), new Stale.Latest(agent.message(next, k)));
    }
  }

  private void learn(Adjacency links, int self) {
    known = links;
    Set<Integer> senders =
        IntStream.range(0, links.inDegree(self))
            .mapToObj(k -> links.sender(self, k))
            .collect(Collectors.toSet());
    used.keySet().retainAll(senders);
    senders.forEach(sender -> used.putIfAbsent(sender, -1L));
    agent.keepOnly(other -> senders.contains(other) || links.sends(self, other));
  }
}
