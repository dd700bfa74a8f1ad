package org.fenchel.simulator.internal.engine.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A node's channels to all the others. Any thread may send. */
final class PeerChannels {
  private final List<String> nodes;
  private final int own;
  private final Map<Integer, ActorRef<Channel.Command>> channels = new HashMap<>();
  private final LongAdder sentBytes = new LongAdder();

  /** Spawns the channels under a guardian, which learns from a signal if one fails. */
  PeerChannels(ActorContext<?> guardian, List<String> nodes, Consumer<List<ClusterMessage>> inbox) {
    this.nodes = nodes;
    own = nodes.indexOf(guardian.getSystem().address().toString());
    for (int peer = 0; peer < nodes.size(); peer++) {
      if (peer != own) {
        ActorRef<Channel.Command> channel =
            guardian.spawn(
                Channel.create(nodes.get(peer), "to-" + own, inbox, sentBytes), "to-" + peer);
        guardian.watch(channel);
        channels.put(peer, channel);
      }
    }
  }

  /** This node's number. */
  int own() {
    return own;
  }

  List<String> nodes() {
    return nodes;
  }

  long sentBytes() {
    return sentBytes.sum();
  }

  void send(int node, Supplier<ClusterMessage> message) {
    requireNonNull(channels.get(node)).tell(new Channel.Send(message));
  }

  String describe(int worker) {
    return "worker " + worker + " at " + Node.endpointOf(nodes.get(worker));
  }
}
