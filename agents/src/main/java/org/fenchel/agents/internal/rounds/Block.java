package org.fenchel.agents.internal.rounds;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.fenchel.agents.Agent;
import org.fenchel.agents.Inbox;
import org.fenchel.agents.Round;
import org.fenchel.agents.internal.host.AgentFailure;
import org.fenchel.agents.internal.host.Member;
import org.fenchel.agents.internal.host.Samples;
import org.fenchel.agents.internal.host.StateLayout;
import org.fenchel.agents.internal.state.Stateful;
import org.fenchel.agents.internal.state.Tape;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.LinkSet;

/**
 * The agents on consecutive seats, going through rounds together. By default a block is a single
 * agent.
 */
final class Block implements Round, Inbox {
  /** Takes the messages for agents of other blocks. */
  interface Post {
    void send(int seat, int slot, double[] message);
  }

  private static final Adjacency NO_LINKS = new Adjacency(LinkSet.builder(0, false).build());

  private static final double[][] NO_FLOWS = {};

  private final int first;
  private final IntUnaryOperator agentAt;
  private final StateLayout layout;
  private final Member[] members;
  private final Agent[] agents;

  /** This round's message of each agent. Its neighbours in the block read it from here. */
  private final double[][] sent;

  /**
   * Whether that message stayed in the block, so that its array is free again in the next round.
   */
  private final boolean[] reusable;

  /** The messages from other blocks, by slot. */
  private double[][] received = {};

  private Adjacency links = NO_LINKS;
  private int firstSlot;
  private int missing;
  private int roundsDone;
  private long messages;
  private long floats;

  /** The seat of the agent that is at work, to which the block shows the round and its inbox. */
  private int seat;

  private int seatSlot;
  private int seatMessages;

  Block(Cast cast, int first, int size) {
    this.first = first;
    agentAt = cast.agentAt();
    layout = cast.layout();
    roundsDone = cast.roundsDone();
    members = new Member[size];
    agents = new Agent[size];
    sent = new double[size][];
    reusable = new boolean[size];

    try {
      for (seat = first; seat < first + size; seat++) {
        members[seat - first] = cast.start().apply(seat);
        agents[seat - first] = members[seat - first].agent();
      }
    } catch (RuntimeException | Error cause) {
      throw failure(0, cause);
    }
  }

  int roundsDone() {
    return roundsDone;
  }

  /** Opens the next round by sending every agent's message. */
  void send(Adjacency next, Post post) {
    links = next;
    firstSlot = links.firstSlot(first);
    int endSlot = links.firstSlot(first + agents.length);
    missing = endSlot - firstSlot;
    if (received.length < missing) {
      received = new double[missing][];
    }
    try {
      for (seat = first; seat < first + agents.length; seat++) {
        sendOne(post);
      }
    } catch (RuntimeException | Error cause) {
      throw failure(roundsDone + 1, cause);
    }
  }

  private void sendOne(Post post) {
    int degree = degree();
    if (degree == 0) {
      return;
    }
    double[] message = requireNonNull(agents[seat - first].message(this), "the message is null");
    // Storing a reference costs the collector work, even the same one again.
    if (sent[seat - first] != message) {
      sent[seat - first] = message;
    }
    int inside = 0;
    for (int k = 0; k < degree; k++) {
      int receiver = links.receiverSeat(seat, k);
      if (holds(receiver)) {
        inside++;
      } else {
        post.send(receiver, links.slot(seat, k), message);
      }
    }
    missing -= inside;
    reusable[seat - first] = inside == degree;
    messages += degree;
    floats += (long) degree * message.length;
  }

  private boolean holds(int other) {
    return other >= first && other < first + agents.length;
  }

  void receive(int slot, double[] message) {
    received[slot - firstSlot] = message;
    missing--;
  }

  boolean hasEveryMessage() {
    return missing == 0;
  }

  /** Closes the round by letting every agent take its step. */
  void update() {
    try {
      for (seat = first; seat < first + agents.length; seat++) {
        seatSlot = links.firstSlot(seat);
        seatMessages = links.inDegree(seat);
        agents[seat - first].update(this, this);
      }
    } catch (RuntimeException | Error cause) {
      throw failure(roundsDone + 1, cause);
    }
    roundsDone++;
  }

  /** Room for the states of these rounds. */
  Samples blankSamples(int[] rounds) {
    return new Samples(
        first,
        rounds,
        new double[rounds.length * members.length * layout.width()],
        NO_FLOWS,
        new long[rounds.length],
        new long[rounds.length],
        new double[0]);
  }

  /** Records the present state in the k-th place. */
  void sample(Samples samples, int k) {
    try {
      for (seat = first; seat < first + members.length; seat++) {
        layout.observe(members[seat - first], samples.states(), k * members.length + seat - first);
      }
    } catch (RuntimeException | Error cause) {
      throw failure(roundsDone, cause);
    }
    samples.messages()[k] = messages;
    samples.floats()[k] = floats;
  }

  /**
   * All that the agents remember. It is empty for a user's own algorithm, which cannot be asked.
   */
  double[] save() {
    return agents[0] instanceof Stateful
        ? Tape.recordEach(Arrays.stream(agents).map(Stateful.class::cast).toList())
        : new double[0];
  }

  private AgentFailure failure(int round, Throwable cause) {
    return new AgentFailure(agentAt.applyAsInt(seat), round, cause);
  }

  @Override
  public int number() {
    return roundsDone + 1;
  }

  @Override
  public int degree() {
    return links.outDegree(seat);
  }

  @Override
  public int receiver(int k) {
    return links.receiver(seat, Objects.checkIndex(k, degree()));
  }

  @Override
  public double[] blankMessage(int length) {
    return reusable[seat - first] && sent[seat - first].length == length
        ? sent[seat - first]
        : new double[length];
  }

  @Override
  public int size() {
    return seatMessages;
  }

  @Override
  public int sender(int k) {
    return links.sender(seat, Objects.checkIndex(k, seatMessages));
  }

  @Override
  public double[] message(int k) {
    int slot = seatSlot + Objects.checkIndex(k, seatMessages);
    int sender = links.senderSeat(slot);
    return holds(sender) ? sent[sender - first] : received[slot - firstSlot];
  }
}
