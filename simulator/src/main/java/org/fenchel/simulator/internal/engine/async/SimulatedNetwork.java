package org.fenchel.simulator.internal.engine.async;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.internal.async.Envelope;
import org.fenchel.agents.internal.async.NeighbourMap;
import org.fenchel.agents.internal.async.Packet;
import org.fenchel.agents.internal.channel.Delivery;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.network.Event;
import org.fenchel.simulator.internal.network.FaultSchedule;
import org.fenchel.simulator.internal.network.LinkModel;
import org.fenchel.simulator.internal.network.Traffic;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.random.Streams;

/**
 * Carries packets between agents. A packet may wait for its sender's processor, and then for its
 * link. Its fate is settled when it starts to leave, from its link's own random stream.
 */
final class SimulatedNetwork {
  /**
   * What the network is made of.
   *
   * @param roundOf the round whose positions count for what an agent sends now
   * @param eventLog is told of every message
   * @param senders the agents on this machine
   */
  record Setup(
      int agents,
      Delivery delivery,
      LinkModel links,
      FaultSchedule faults,
      Streams streams,
      IntUnaryOperator roundOf,
      Optional<Consumer<Event>> eventLog,
      boolean inOrder,
      Optional<LinkCounts> counts,
      BitSet senders,
      Share.Outlet outlet) {}

  private static final int PROCESSOR = -1;

  /** The time at which a link is free again, or for {@link #PROCESSOR} the sender itself. */
  private record Release(long time, int from, int to) {}

  private final Setup setup;
  private final List<NeighbourMap<DirectedLink>> links;
  private final Mailboxes mailboxes;
  private final NavigableSet<Release> releases =
      new TreeSet<>(
          Comparator.comparingLong(Release::time)
              .thenComparingInt(Release::from)
              .thenComparingInt(Release::to));

  /** For each agent, when it will have computed, and what it will then send. */
  private final long[] computingUntil;

  private final List<List<Envelope>> computed;
  private int period = -1;
  private long messages;
  private long floats;
  private long bits;
  private long lost;
  private long copies;

  SimulatedNetwork(Setup setup) {
    this.setup = setup;
    links = Stream.generate(NeighbourMap<DirectedLink>::new).limit(setup.agents).toList();
    mailboxes = new Mailboxes(setup.agents);
    computingUntil = new long[setup.agents];
    computed = Stream.<List<Envelope>>generate(ArrayList::new).limit(setup.agents).toList();
  }

  /** Brings these links up, and all others down. */
  void switchTo(Adjacency up, long time) {
    period++;
    bringUp(up, time);
  }

  /** Brings these links up for the rest of the period, and sends what was waiting for them. */
  void bringUp(Adjacency up, long time) {
    for (int from = setup.senders.nextSetBit(0);
        from >= 0;
        from = setup.senders.nextSetBit(from + 1)) {
      for (int k = 0; k < up.outDegree(from); k++) {
        DirectedLink link = link(from, up.receiver(from, k), k);
        link.bringUp(period);
        sendWaiting(link, time);
      }
    }
  }

  boolean isComputing(int agent, long time) {
    return time < computingUntil[agent];
  }

  /** Sends an agent's packets once it has computed for a while. */
  void send(int agent, List<Envelope> envelopes, long time, long computing) {
    if (computing == 0) {
      for (int k = 0; k < envelopes.size(); k++) {
        send(link(agent, envelopes.get(k).to(), k), envelopes.get(k), time);
      }
    } else {
      computingUntil[agent] = Math.min(Delay.FOREVER, time + computing);
      computed.get(agent).addAll(envelopes);
      releases.add(new Release(computingUntil[agent], agent, PROCESSOR));
    }
  }

  private void send(DirectedLink link, Envelope envelope, long time) {
    if (!link.isUp(period)) {
      link.enqueue(envelope);
    } else if (!link.hasWaiting() && link.busyUntil() <= time) {
      transmit(link, envelope, time);
    } else {
      link.enqueue(envelope);
      sendWaiting(link, time);
    }
  }

  private void sendWaiting(DirectedLink link, long time) {
    while (link.hasWaiting() && link.isUp(period)) {
      if (link.busyUntil() > time) {
        releases.add(new Release(link.busyUntil(), link.from(), link.to()));
        return;
      } else if (setup.faults.silences(link.from(), time)) {
        link.dropWaiting();
      } else {
        transmit(link, link.dequeue(), time);
      }
    }
  }

  /** The next time at which a packet may start to leave, though nobody wakes. */
  long nextRelease() {
    return releases.isEmpty() ? Delay.FOREVER : releases.first().time;
  }

  /** Sends what becomes free to leave up to this time. */
  void advanceTo(long time) {
    while (!releases.isEmpty() && releases.first().time <= time) {
      Release release = requireNonNull(releases.pollFirst());
      if (release.to != PROCESSOR) {
        sendWaiting(link(release.from, release.to, 0), release.time);
      } else {
        if (!setup.faults.silences(release.from, release.time)) {
          send(release.from, computed.get(release.from), release.time, 0);
        }
        computed.get(release.from).clear();
      }
    }
  }

  /** An agent that restarts loses what it had not yet sent, and what it had not yet read. */
  int forget(int agent, long time) {
    releases.remove(new Release(computingUntil[agent], agent, PROCESSOR));
    computingUntil[agent] = 0;
    computed.get(agent).clear();
    for (int k = 0; k < links.get(agent).size(); k++) {
      links.get(agent).valueAt(k).dropWaiting();
    }
    return collect(agent, time).size();
  }

  /** It is often the sender's k-th. */
  private DirectedLink link(int from, int to, int k) {
    DirectedLink link = links.get(from).get(to, k);
    return link == null ? links.get(from).put(to, newLink(from, to)) : link;
  }

  private DirectedLink newLink(int from, int to) {
    return new DirectedLink(from, to, setup.links.quality(from, to), setup.streams);
  }

  private void transmit(DirectedLink link, Envelope envelope, long time) {
    Packet packet = envelope.packet();
    long size = packet.floats(setup.delivery.format());
    long length = packet.bits(setup.delivery.format());
    messages++;
    floats += size;
    bits += length;
    boolean dropped = link.transmit(length, time);
    // A lost packet draws its latency too, which keeps the stream in step whatever the loss.
    long arrival = arrival(link);
    boolean arrived = !dropped && deliver(link, envelope, time, arrival, false);
    if (!dropped && link.drawDuplicate()) {
      arrived |= deliver(link, envelope, time, arrival(link), arrived);
    }
    if (setup.counts.isPresent()) {
      setup.counts.get().sent(envelope, arrived);
    }
    if (!arrived) {
      lost++;
      log(envelope, time, false, OptionalLong.empty());
    }
  }

  private long arrival(DirectedLink link) {
    int round = setup.roundOf.applyAsInt(link.from());
    return Math.max(
        link.lastArrival(),
        link.busyUntil()
            + link.drawLatency()
            + setup.links.travel(link.quality(), link.from(), link.to(), round));
  }

  /** Returns whether it arrives. It counts as a copy only if another arrives as well. */
  private boolean deliver(
      DirectedLink link, Envelope envelope, long time, long arrival, boolean copy) {
    if (setup.faults.swallows(envelope.from(), envelope.to(), time, arrival)) {
      return false;
    }
    Share.Fate fate = setup.outlet.offer(envelope, time, arrival);
    if (fate == Share.Fate.LOST) {
      return false;
    }
    if (setup.inOrder) {
      link.arrivesAt(arrival);
    }
    copies += copy ? 1 : 0;
    if (fate == Share.Fate.LOCAL) {
      receive(envelope, arrival);
    }
    log(envelope, time, copy, OptionalLong.of(arrival));
    return true;
  }

  void receive(Envelope envelope, long arrival) {
    mailboxes.add(envelope, arrival);
  }

  private void log(Envelope envelope, long time, boolean copy, OptionalLong arrival) {
    if (setup.eventLog.isPresent()) {
      setup
          .eventLog
          .get()
          .accept(new Event.Message(time, envelope.from(), envelope.to(), copy, arrival));
    }
  }

  /** Takes out what reached the agent before this time. */
  List<Envelope> collect(int agent, long time) {
    return mailboxes.collect(agent, time);
  }

  /** The totals, given how many packets agents have finished with. */
  Traffic traffic(long delivered) {
    return new Traffic(
        messages,
        floats,
        bits,
        lost,
        copies,
        delivered,
        mailboxes.collected() - delivered + mailboxes.size());
  }

  void saveOrRestore(StateCodec codec, Envelope blank) {
    period = codec.whole(period);
    messages = codec.wholeLong(messages);
    floats = codec.wholeLong(floats);
    bits = codec.wholeLong(bits);
    lost = codec.wholeLong(lost);
    copies = codec.wholeLong(copies);
    mailboxes.saveOrRestore(codec, blank);
    codec.each(
        releases,
        new Release(0, 0, 0),
        each ->
            new Release(codec.wholeLong(each.time), codec.whole(each.from), codec.whole(each.to)));
    for (int agent = 0; agent < setup.agents; agent++) {
      int from = agent;
      links
          .get(from)
          .saveOrRestore(
              codec,
              to -> newLink(from, to),
              link -> {
                if (setup.inOrder) {
                  link.arrivesAt(codec.wholeLong(link.lastArrival()));
                }
                return link.saveOrRestore(codec, blank);
              });
      computingUntil[from] = codec.wholeLong(computingUntil[from]);
      codec.each(computed.get(from), blank, envelope -> envelope.saveOrRestore(codec));
    }
  }
}
