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
public final class Wires {
  private record Flight(long arrival, long sequence, Envelope envelope)
      implements Comparable<Flight> {
    @Override
    public int compareTo(Flight other) {
      int order =
          arrival != other.arrival
              ? Long.compare(arrival, other.arrival)
              : Integer.compare(envelope.from(), other.envelope.from());
      return order != 0 ? order : Long.compare(sequence, other.sequence);
    }
  }

  /** One direction of one link. */
  private static final class Wire {
    private final UniformRandomProvider random;
    private boolean used;
    private boolean lostLast;
    private int upInPeriod = -1;
    private @Nullable Envelope held;

    Wire(UniformRandomProvider random) {
      this.random = random;
    }
  }

  private final LinkQuality quality;
  private final List<Fault> faults;
  private final Streams streams;
  private final Optional<Consumer<Event>> witness;
  private final List<Map<Integer, Wire>> wires;
  private final List<PriorityQueue<Flight>> queues;
  private int period = -1;
  private long messages;
  private long floats;
  private long lost;
  private long copies;

  /** The witness, if there is one, is told of every message. */
  public Wires(
      int agents,
      LinkQuality quality,
      List<Fault> faults,
      Streams streams,
      Optional<Consumer<Event>> witness) {
    this.quality = quality;
    this.faults = faults;
    this.streams = streams;
    this.witness = witness;
    wires = Stream.<Map<Integer, Wire>>generate(HashMap::new).limit(agents).toList();
    queues = Stream.generate(() -> new PriorityQueue<Flight>()).limit(agents).toList();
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
        Wire wire = wire(from, links.receiver(from, k));
        wire.upInPeriod = period;
        if (wire.held != null && !silent(from, time)) {
          transmit(wire, wire.held, time);
        }
        wire.held = null;
      }
    }
  }

  /** Sends a packet. If its link is down, it waits for the link, in place of any earlier one. */
  public void send(Envelope envelope, long time) {
    Wire wire = wire(envelope.from(), envelope.to());
    if (wire.upInPeriod == period) {
      transmit(wire, envelope, time);
    } else {
      wire.held = envelope;
    }
  }

  private Wire wire(int from, int to) {
    Wire wire = wires.get(from).get(to);
    if (wire == null) {
      wire = new Wire(streams.of("link", (long) from << 32 | to));
      wires.get(from).put(to, wire);
    }
    return wire;
  }

  private void transmit(Wire wire, Envelope envelope, long time) {
    messages++;
    floats += envelope.packet().floats();
    wire.lostLast =
        wire.random.nextDouble() < (wire.used ? quality.lossAfter(wire.lostLast) : quality.loss());
    wire.used = true;
    boolean arrived = fly(wire, envelope, time, false);
    if (!wire.lostLast && wire.random.nextDouble() < quality.duplicate()) {
      arrived |= fly(wire, envelope, time, arrived);
    }
    if (!arrived) {
      lost++;
      witness.ifPresent(
          log ->
              log.accept(
                  new Event.Message(
                      time, envelope.from(), envelope.to(), false, OptionalLong.empty())));
    }
  }

  /** Returns whether it arrives. It counts as a copy only if another arrives as well. */
  private boolean fly(Wire wire, Envelope envelope, long time, boolean copy) {
    long arrival = time + quality.latency().draw(wire.random);
    boolean arrives = !wire.lostLast;
    for (Fault fault : faults) {
      arrives &=
          !fault.silences(envelope.to(), arrival)
              && !fault.separates(envelope.from(), envelope.to(), time, arrival);
    }
    if (arrives) {
      copies += copy ? 1 : 0;
      queues.get(envelope.to()).add(new Flight(arrival, messages + copies, envelope));
      if (witness.isPresent()) {
        witness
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
    PriorityQueue<Flight> queue = queues.get(agent);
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
        lost,
        copies,
        delivered,
        beingDelivered + queues.stream().mapToLong(PriorityQueue::size).sum());
  }
}
