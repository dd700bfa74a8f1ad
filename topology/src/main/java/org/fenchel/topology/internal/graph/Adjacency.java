package org.fenchel.topology.internal.graph;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A link set as neighbour lists, each in ascending order of agent. Lists are looked up by rank,
 * which is the agent's number unless a {@link AgentOrdering} is given.
 *
 * <p>Every message of a round has a <em>slot</em>: its place when all messages are ordered by the
 * receiver's rank and then by sender. Filing messages by slot makes the order of arrival
 * irrelevant.
 */
public final class Adjacency {
  /** The lists of one direction. Those of a rank lie from {@code starts[rank]} on. */
  public record Lists(int[] starts, int[] agents, int[] ranks) {
    static Lists sized(int[] counts, boolean reordered) {
      for (int k = 1; k < counts.length; k++) {
        counts[k] += counts[k - 1];
      }
      int[] agents = new int[counts[counts.length - 1]];
      return new Lists(counts, agents, reordered ? new int[agents.length] : agents);
    }

    static Lists join(List<Lists> pieces) {
      int[] starts =
          IntStream.concat(
                  IntStream.of(0),
                  pieces.stream()
                      .flatMapToInt(
                          piece ->
                              IntStream.range(1, piece.starts.length)
                                  .map(k -> piece.starts[k] - piece.starts[k - 1])))
              .toArray();
      for (int k = 1; k < starts.length; k++) {
        starts[k] += starts[k - 1];
      }
      return new Lists(starts, joined(pieces, Lists::agents), joined(pieces, Lists::ranks));
    }

    Lists slice(int first, int end) {
      return new Lists(
          Arrays.stream(starts, first, end + 1).map(start -> start - starts[first]).toArray(),
          Arrays.copyOfRange(agents, starts[first], starts[end]),
          Arrays.copyOfRange(ranks, starts[first], starts[end]));
    }
  }

  /**
   * The lists of some consecutive ranks, for the machine that holds those.
   *
   * @param directions the outgoing lists, and then the incoming ones if they differ
   * @param senderDegrees by slot, if they were asked for, since a sender may lie outside the slice
   */
  public record Slice(
      int firstRank, int firstSlot, List<Lists> directions, int[] slots, int[] senderDegrees) {
    /** Slices that follow each other, as one. */
    public static Slice join(List<Slice> pieces) {
      Slice first = pieces.get(0);
      return pieces.size() == 1
          ? first
          : new Slice(
              first.firstRank,
              first.firstSlot,
              IntStream.range(0, first.directions.size())
                  .mapToObj(
                      way ->
                          Lists.join(
                              pieces.stream().map(piece -> piece.directions.get(way)).toList()))
                  .toList(),
              joined(pieces, Slice::slots),
              joined(pieces, Slice::senderDegrees));
    }
  }

  private static <T> int[] joined(List<T> pieces, Function<T, int[]> part) {
    return pieces.stream().map(part).flatMapToInt(IntStream::of).toArray();
  }

  private final int firstRank;
  private final int firstSlot;

  private final Lists out;
  private final Lists in;
  private final int[] slots;
  private final int[] senderDegrees;

  public Adjacency(LinkSet links) {
    this(links, IntUnaryOperator.identity(), false);
  }

  public Adjacency(LinkSet links, AgentOrdering ordering) {
    this(links, ordering::rankOf, true);
  }

  /** Answers only for the slice's ranks. */
  public Adjacency(Slice slice) {
    firstRank = slice.firstRank;
    firstSlot = slice.firstSlot;
    out = slice.directions.get(0);
    in = slice.directions.get(slice.directions.size() - 1);
    slots = slice.slots;
    senderDegrees = slice.senderDegrees;
  }

  private Adjacency(LinkSet links, IntUnaryOperator rankOf, boolean reordered) {
    firstRank = 0;
    firstSlot = 0;
    senderDegrees = new int[0];
    boolean directed = links.directed();
    int[] outCounts = new int[links.agents() + 1];
    int[] inCounts = directed ? new int[links.agents() + 1] : outCounts;
    for (int link = 0; link < links.size(); link++) {
      outCounts[rankOf.applyAsInt(links.from(link)) + 1]++;
      inCounts[rankOf.applyAsInt(links.to(link)) + 1]++;
    }
    out = Lists.sized(outCounts, reordered);
    in = directed ? Lists.sized(inCounts, reordered) : out;
    slots = new int[out.agents.length];
    int[] nextOut = out.starts.clone();
    int[] nextSlot = directed ? in.starts.clone() : nextOut;
    for (int link = 0; link < links.size(); link++) {
      int from = rankOf.applyAsInt(links.from(link));
      int to = rankOf.applyAsInt(links.to(link));
      int entry = nextOut[from]++;
      int slot = nextSlot[to]++;
      out.agents[entry] = links.to(link);
      out.ranks[entry] = to;
      in.agents[slot] = links.from(link);
      in.ranks[slot] = from;
      slots[entry] = slot;
      if (!directed) {
        slots[slot] = entry;
      }
    }
  }

  /** The ranks from {@code first} up to, but without, {@code end}. */
  public Slice slice(int first, int end, boolean withDegrees) {
    return new Slice(
        first,
        in.starts[first],
        Stream.of(out, in).distinct().map(lists -> lists.slice(first, end)).toList(),
        Arrays.copyOfRange(slots, out.starts[first], out.starts[end]),
        Arrays.stream(in.ranks, in.starts[first], in.starts[withDegrees ? end : first])
            .map(this::outDegree)
            .toArray());
  }

  public int agents() {
    return out.starts.length - 1;
  }

  public int outDegree(int rank) {
    return out.starts[rank - firstRank + 1] - out.starts[rank - firstRank];
  }

  public int inDegree(int rank) {
    return in.starts[rank - firstRank + 1] - in.starts[rank - firstRank];
  }

  /** The k-th agent that this one sends to. */
  public int receiver(int rank, int k) {
    return out.agents[out.starts[rank - firstRank] + k];
  }

  public int[] receivers(int rank) {
    return Arrays.copyOfRange(
        out.agents, out.starts[rank - firstRank], out.starts[rank - firstRank + 1]);
  }

  public boolean sends(int rank, int agent) {
    return Arrays.binarySearch(
            out.agents, out.starts[rank - firstRank], out.starts[rank - firstRank + 1], agent)
        >= 0;
  }

  public int receiverRank(int rank, int k) {
    return out.ranks[out.starts[rank - firstRank] + k];
  }

  /** Takes one message's way. */
  public interface Crossing {
    void accept(int sender, int receiver, int slot);
  }

  /**
   * Gives the ranks and the slot of each message that leaves these ranks. One scan is faster than
   * one for each rank.
   */
  public void forEachLeaving(int first, int end, Crossing action) {
    int sender = first;
    for (int entry = out.starts[first - firstRank], last = out.starts[end - firstRank];
        entry < last;
        entry++) {
      int receiver = out.ranks[entry];
      if (receiver < first || receiver >= end) {
        while (out.starts[sender - firstRank + 1] <= entry) {
          sender++;
        }
        action.accept(sender, receiver, slots[entry]);
      }
    }
  }

  /** The k-th agent that this one hears from. */
  public int sender(int rank, int k) {
    return in.agents[in.starts[rank - firstRank] + k];
  }

  /** The rank of the agent that sends the message in this slot. */
  public int senderRank(int slot) {
    return in.ranks[slot - firstSlot];
  }

  /** How many agents that one sends to. */
  public int senderDegree(int slot) {
    return senderDegrees.length > 0 ? senderDegrees[slot - firstSlot] : outDegree(senderRank(slot));
  }

  /** The slot of the message to {@link #receiver receiver(rank, k)}. */
  public int slot(int rank, int k) {
    return slots[out.starts[rank - firstRank] + k];
  }

  /** The number of messages addressed to lower ranks. */
  public int firstSlot(int rank) {
    return firstSlot + in.starts[rank - firstRank];
  }
}
