package org.fenchel.simulator.internal.engine.async;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.async.Packet;
import org.fenchel.agents.internal.channel.MessageCost;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.Fault;
import org.fenchel.simulator.internal.network.LinkQuality;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.random.Streams;
import org.jspecify.annotations.Nullable;

/**
 * Carries packets between agents. A packet's fate is settled when it is sent, from its link's own
 * random stream, and it then waits in its receiver's queue.
 */
public final class SimulatedNetwork {
  private record Delivery(long arrival, long sequence, Envelope envelope)
      implements Comparable<Delivery> {
    @Override
    public int compareTo(Delivery other) {
      int order =
          arrival != other.arrival
              ? Long.compare(arrival, other.arrival)
              : Integer.compare(envelope.from(), other.envelope.from());
      return order != 0 ? order : Long.compare(sequence, other.sequence);
    }
  }

  /** One direction of one link. */
  private static final class DirectedLink {
    private final UniformRandomProvider random;
    private boolean used;
    private boolean lostLast;
    private int upInPeriod = -1;
    private @Nullable Envelope held;

    DirectedLink(UniformRandomProvider random) {
      this.random = random;
    }
  }

  private final MessageCost cost;
  private final LinkQuality quality;
  private final List<Fault> faults;
  private final Streams streams;
  private final Optional<Consumer<Event>> eventLog;
  private final List<Map<Integer, DirectedLink>> network;
  private final List<PriorityQueue<Delivery>> queues;
  private int period = -1;
  private long messages;
  private long floats;
  private long bits;
  private long lost;
  private long copies;

  /** The event log, if there is one, is told of every message. */
  public SimulatedNetwork(
      int agents,
      MessageCost cost,
      LinkQuality quality,
      List<Fault> faults,
      Streams streams,
      Optional<Consumer<Event>> eventLog) {
    this.cost = cost;
    this.quality = quality;
    this.faults = faults;
    this.streams = streams;
    this.eventLog = eventLog;
    network = Stream.<Map<Integer, DirectedLink>>generate(HashMap::new).limit(agents).toList();
    queues = Stream.generate(() -> new PriorityQueue<Delivery>()).limit(agents).toList();
  }

  /** Whether the agent is paused or gone. */
  public boolean silent(int agent, long time) {
    for (Fault fault : faults) {
      if (fault.silences(agent, time)) {
        return true;
      }
    }
    return false;
  }

  /** Brings these links up, and all others down, and sends what was waiting for them. */
  public void switchTo(Adjacency links, long time) {
    period++;
    for (int from = 0; from < links.agents(); from++) {
      for (int k = 0; k < links.outDegree(from); k++) {
        DirectedLink link = link(from, links.receiver(from, k));
        link.upInPeriod = period;
        if (link.held != null && !silent(from, time)) {
          transmit(link, link.held, time);
        }
        link.held = null;
      }
    }
  }

  /** Sends a packet. If its link is down, it waits for the link, in place of any earlier one. */
  public void send(Envelope envelope, long time) {
    DirectedLink link = link(envelope.from(), envelope.to());
    if (link.upInPeriod == period) {
      transmit(link, envelope, time);
    } else {
      link.held = envelope;
    }
  }

  private DirectedLink link(int from, int to) {
    DirectedLink link = network.get(from).get(to);
    if (link == null) {
      link = new DirectedLink(streams.of("link", (long) from << 32 | to));
      network.get(from).put(to, link);
    }
    return link;
  }

  private void transmit(DirectedLink link, Envelope envelope, long time) {
    messages++;
    Packet packet = envelope.packet();
    long size = cost.floats(packet.messages(), packet.floats());
    floats += size;
    bits += cost.bits(packet.messages(), size);
    link.lostLast =
        link.random.nextDouble() < (link.used ? quality.lossAfter(link.lostLast) : quality.loss());
    link.used = true;
    boolean arrived = scheduleArrival(link, envelope, time, false);
    if (!link.lostLast && link.random.nextDouble() < quality.duplicate()) {
      arrived |= scheduleArrival(link, envelope, time, arrived);
    }
    if (!arrived) {
      lost++;
      eventLog.ifPresent(
          log ->
              log.accept(
                  new Event.Message(
                      time, envelope.from(), envelope.to(), false, OptionalLong.empty())));
    }
  }

  /** Returns whether it arrives. It counts as a copy only if another arrives as well. */
  private boolean scheduleArrival(DirectedLink link, Envelope envelope, long time, boolean copy) {
    long arrival = time + quality.latency().draw(link.random);
    boolean arrives = !link.lostLast;
    for (Fault fault : faults) {
      arrives &=
          !fault.silences(envelope.to(), arrival)
              && !fault.separates(envelope.from(), envelope.to(), time, arrival);
    }
    if (arrives) {
      copies += copy ? 1 : 0;
      queues.get(envelope.to()).add(new Delivery(arrival, messages + copies, envelope));
      if (eventLog.isPresent()) {
        eventLog
            .get()
            .accept(
                new Event.Message(
                    time, envelope.from(), envelope.to(), copy, OptionalLong.of(arrival)));
      }
    }
    return arrives;
  }

  /**
   * Takes out what reached the agent before this time. Leaving what arrives at the very time makes
   * simultaneous wakings independent, also without latency.
   */
  public List<Envelope> collect(int agent, long time) {
    PriorityQueue<Delivery> queue = queues.get(agent);
    List<Envelope> arrivals = new ArrayList<>();
    while (!queue.isEmpty() && queue.element().arrival() < time) {
      arrivals.add(queue.remove().envelope());
    }
    return arrivals;
  }

  /** The totals, given how many packets agents have used, and how many they are about to. */
  public Traffic traffic(long delivered, long beingDelivered) {
    return new Traffic(
        messages,
        floats,
        bits,
        lost,
        copies,
        delivered,
        beingDelivered + queues.stream().mapToLong(PriorityQueue::size).sum());
  }
}
