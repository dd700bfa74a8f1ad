package org.fenchel.topology.internal.graph;

import java.util.function.IntUnaryOperator;

/**
 * A link set as neighbour lists, each in ascending order of agent. Lists are looked up by seat,
 * which is the agent's number unless a {@link Seating} is given.
 *
 * <p>Every message of a round has a <em>slot</em>: its place when all messages are ordered by the
 * receiver's seat and then by sender. Filing messages by slot makes the order of arrival
 * irrelevant.
 */
public final class Adjacency {
  /** The lists of one direction. Those of a seat lie from {@code starts[seat]} on. */
  private record Lists(int[] starts, int[] agents, int[] seats) {
    static Lists sized(int[] counts, boolean reseated) {
      for (int k = 1; k < counts.length; k++) {
        counts[k] += counts[k - 1];
      }
      int[] agents = new int[counts[counts.length - 1]];
      return new Lists(counts, agents, reseated ? new int[agents.length] : agents);
    }
  }

  private final Lists out;
  private final Lists in;
  private final int[] slots;

  public Adjacency(LinkSet links) {
    this(links, IntUnaryOperator.identity(), false);
  }

  public Adjacency(LinkSet links, Seating seating) {
    this(links, seating::seatOf, true);
  }

  private Adjacency(LinkSet links, IntUnaryOperator seatOf, boolean reseated) {
    boolean directed = links.directed();
    int[] outCounts = new int[links.agents() + 1];
    int[] inCounts = directed ? new int[links.agents() + 1] : outCounts;
    for (int link = 0; link < links.size(); link++) {
      outCounts[seatOf.applyAsInt(links.from(link)) + 1]++;
      inCounts[seatOf.applyAsInt(links.to(link)) + 1]++;
    }
    out = Lists.sized(outCounts, reseated);
    in = directed ? Lists.sized(inCounts, reseated) : out;
    slots = new int[out.agents.length];
    int[] nextOut = out.starts.clone();
    int[] nextSlot = directed ? in.starts.clone() : nextOut;
    for (int link = 0; link < links.size(); link++) {
      int from = seatOf.applyAsInt(links.from(link));
      int to = seatOf.applyAsInt(links.to(link));
      int entry = nextOut[from]++;
      int slot = nextSlot[to]++;
      out.agents[entry] = links.to(link);
      out.seats[entry] = to;
      in.agents[slot] = links.from(link);
      in.seats[slot] = from;
      slots[entry] = slot;
      if (!directed) {
        slots[slot] = entry;
      }
    }
  }

  public int agents() {
    return out.starts.length - 1;
  }

  public int outDegree(int seat) {
    return out.starts[seat + 1] - out.starts[seat];
  }

  public int inDegree(int seat) {
    return in.starts[seat + 1] - in.starts[seat];
  }

  /** The k-th agent that this one sends to. */
  public int receiver(int seat, int k) {
    return out.agents[out.starts[seat] + k];
  }

  public int receiverSeat(int seat, int k) {
    return out.seats[out.starts[seat] + k];
  }

  /** The k-th agent that this one hears from. */
  public int sender(int seat, int k) {
    return in.agents[in.starts[seat] + k];
  }

  /** The seat of the agent that sends the message in this slot. */
  public int senderSeat(int slot) {
    return in.seats[slot];
  }

  /** The slot of the message to {@link #receiver receiver(seat, k)}. */
  public int slot(int seat, int k) {
    return slots[out.starts[seat] + k];
  }

  /** The number of messages addressed to lower seats. */
  public int firstSlot(int seat) {
    return in.starts[seat];
  }
}
