package org.fenchel.topology.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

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
  public record Lists(int[] starts, int[] agents, int[] seats) {
    static Lists sized(int[] counts, boolean reseated) {
      for (int k = 1; k < counts.length; k++) {
        counts[k] += counts[k - 1];
      }
      int[] agents = new int[counts[counts.length - 1]];
      return new Lists(counts, agents, reseated ? new int[agents.length] : agents);
    }

    Lists slice(int first, int end) {
      return new Lists(
          Arrays.stream(starts, first, end + 1).map(start -> start - starts[first]).toArray(),
          Arrays.copyOfRange(agents, starts[first], starts[end]),
          Arrays.copyOfRange(seats, starts[first], starts[end]));
    }
  }

  /**
   * The lists of some consecutive seats, for the machine that holds those.
   *
   * @param directions the outgoing lists, and then the incoming ones if they differ
   */
  public record Slice(int firstSeat, int firstSlot, List<Lists> directions, int[] slots) {}

  private final int firstSeat;
  private final int firstSlot;

  private final Lists out;
  private final Lists in;
  private final int[] slots;

  public Adjacency(LinkSet links) {
    this(links, IntUnaryOperator.identity(), false);
  }

  public Adjacency(LinkSet links, Seating seating) {
    this(links, seating::seatOf, true);
  }

  /** Answers only for the slice's seats. */
  public Adjacency(Slice slice) {
    firstSeat = slice.firstSeat;
    firstSlot = slice.firstSlot;
    out = slice.directions.get(0);
    in = slice.directions.get(slice.directions.size() - 1);
    slots = slice.slots;
  }

  private Adjacency(LinkSet links, IntUnaryOperator seatOf, boolean reseated) {
    firstSeat = 0;
    firstSlot = 0;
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

  /** The seats from {@code first} up to, but without, {@code end}. */
  public Slice slice(int first, int end) {
    return new Slice(
        first,
        in.starts[first],
        Stream.of(out, in).distinct().map(lists -> lists.slice(first, end)).toList(),
        Arrays.copyOfRange(slots, out.starts[first], out.starts[end]));
  }

  public int agents() {
    return out.starts.length - 1;
  }

  public int outDegree(int seat) {
    return out.starts[seat - firstSeat + 1] - out.starts[seat - firstSeat];
  }

  public int inDegree(int seat) {
    return in.starts[seat - firstSeat + 1] - in.starts[seat - firstSeat];
  }

  /** The k-th agent that this one sends to. */
  public int receiver(int seat, int k) {
    return out.agents[out.starts[seat - firstSeat] + k];
  }

  public int receiverSeat(int seat, int k) {
    return out.seats[out.starts[seat - firstSeat] + k];
  }

  /** The k-th agent that this one hears from. */
  public int sender(int seat, int k) {
    return in.agents[in.starts[seat - firstSeat] + k];
  }

  /** The seat of the agent that sends the message in this slot. */
  public int senderSeat(int slot) {
    return in.seats[slot - firstSlot];
  }

  /** The slot of the message to {@link #receiver receiver(seat, k)}. */
  public int slot(int seat, int k) {
    return slots[out.starts[seat - firstSeat] + k];
  }

  /** The number of messages addressed to lower seats. */
  public int firstSlot(int seat) {
    return firstSlot + in.starts[seat - firstSeat];
  }
}
