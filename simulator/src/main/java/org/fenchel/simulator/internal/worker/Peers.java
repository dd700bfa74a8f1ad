package org.fenchel.simulator.internal.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fenchel.simulator.internal.engine.cluster.Channel;
import org.fenchel.simulator.internal.engine.cluster.ClusterMessage;
import org.fenchel.simulator.internal.engine.cluster.Roll;

/** A worker's channels to the coordinator and to the other workers. Any thread may send. */
final class Peers {
  private record Peer(Roll.Entry entry, ActorRef<Channel.Command> channel) {}

  private final Map<Integer, Peer> workers = new ConcurrentHashMap<>();
  private final ActorRef<Channel.Command> coordinator;
  private final Consumer<List<ClusterMessage>> inbox;
  private final Channel.Bytes traffic;
  private final int place;
  private final int serial;
  private final int size;
  private int version;
  private int losses;

  /** Channels are spawned under a guardian, which learns from a signal if one fails. */
  Peers(
      ActorContext<?> guardian,
      String node,
      Roll roll,
      Consumer<List<ClusterMessage>> inbox,
      Channel.Bytes traffic) {
    this.inbox = inbox;
    this.traffic = traffic;
    String own = guardian.getSystem().address().toString();
    size = roll.nodes().size();
    place =
        roll.nodes().stream()
            .map(entry -> entry.map(Roll.Entry::node))
            .toList()
            .indexOf(Optional.of(own));
    serial = roll.nodes().get(place).orElseThrow().serial();
    coordinator = Channel.open(guardian, serial, new Roll.Entry(0, node), inbox, traffic);
  }

  synchronized void update(ActorContext<?> guardian, Roll roll) {
    for (int other = 0; other < size && roll.version() > version; other++) {
      Optional<Roll.Entry> now = roll.nodes().get(other);
      Peer before = workers.get(other);
      if (before != null && !now.equals(Optional.of(before.entry))) {
        guardian.stop(before.channel);
        workers.remove(other);
        losses++;
      }
      if (now.isPresent() && other != place && !workers.containsKey(other)) {
        workers.put(
            other, new Peer(now.get(), Channel.open(guardian, serial, now.get(), inbox, traffic)));
      }
    }
    version = Math.max(version, roll.version());
    notifyAll();
  }

  /** This worker's. */
  int place() {
    return place;
  }

  /** That of the process at a place, or 0 while it is down. */
  int serialAt(int other) {
    Peer peer = workers.get(other);
    return peer == null ? 0 : peer.entry.serial();
  }

  IntStream others() {
    return IntStream.range(0, size).filter(other -> other != place);
  }

  /** That of the last roll. */
  synchronized int version() {
    return version;
  }

  /** How often another worker was lost. */
  synchronized int losses() {
    return losses;
  }

  /** Waits for something that a new roll or a {@link #change} brings about. */
  synchronized void await(BooleanSupplier condition) {
    try {
      while (!condition.getAsBoolean()) {
        wait();
      }
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized void change(Runnable action) {
    action.run();
    notifyAll();
  }

  void report(ClusterMessage message) {
    coordinator.tell(new Channel.Send(() -> message));
  }

  /** Returns false if that worker is down. */
  boolean send(int other, ClusterMessage message) {
    Peer peer = workers.get(other);
    if (peer != null) {
      peer.channel.tell(new Channel.Send(() -> message));
    }
    return peer != null;
  }
}
