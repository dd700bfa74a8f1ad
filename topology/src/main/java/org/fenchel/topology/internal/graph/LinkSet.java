package org.fenchel.topology.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of links among agents numbered from 0, in ascending order. An undirected link
 * runs from its lower end to its higher one.
 */
public final class LinkSet {
  private final int agents;
  private final boolean directed;
  private final long[] codes;

  private LinkSet(int agents, boolean directed, long[] codes) {
    this.agents = agents;
    this.directed = directed;
    this.codes = codes;
  }

  public static Builder builder(int agents, boolean directed) {
    return new Builder(agents, directed);
  }

  /** All the links that occur in any of the sets, of which there must be at least one. */
  public static LinkSet union(List<LinkSet> sets) {
    Builder all = sets.get(0).emptyCopy();
    sets.forEach(all::addAll);
    return all.build();
  }

  public int agents() {
    return agents;
  }

  public boolean directed() {
    return directed;
  }

  public int size() {
    return codes.length;
  }

  public int from(int link) {
    return (int) (codes[link] >>> 32);
  }

  public int to(int link) {
    return (int) codes[link];
  }

  /** The same links among renumbered agents. An agent numbered −1 is left out, with its links. */
  public LinkSet renumbered(int[] numbers, int remaining) {
    Builder kept = new Builder(remaining, directed);
    for (int link = 0; link < size(); link++) {
      if (numbers[from(link)] >= 0 && numbers[to(link)] >= 0) {
        kept.add(numbers[from(link)], numbers[to(link)]);
      }
    }
    return kept.build();
  }

  /** The links that touch none of these agents. */
  public LinkSet without(BitSet absent) {
    return keeping((from, to) -> !absent.get(from) && !absent.get(to));
  }

  /** Tells links apart by their ends. */
  public interface Filter {
    boolean keeps(int from, int to);
  }

  public LinkSet keeping(Filter filter) {
    return new LinkSet(
        agents,
        directed,
        Arrays.stream(codes)
            .filter(code -> filter.keeps((int) (code >>> 32), (int) code))
            .toArray());
  }

  /** A builder for other links among the same agents. */
  public Builder emptyCopy() {
    return new Builder(agents, directed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinkSet that
        && agents == that.agents
        && directed == that.directed
        && Arrays.equals(codes, that.codes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(codes);
  }

  @Override
  public String toString() {
    return IntStream.range(0, size())
        .mapToObj(link -> from(link) + (directed ? ">" : "-") + to(link))
        .collect(Collectors.joining(" "));
  }

  /** Collects links in any order. Repeats and self-loops are dropped. */
  public static final class Builder {
    private final int agents;
    private final boolean directed;
    private long[] codes = new long[4];
    private int size;

    private Builder(int agents, boolean directed) {
      this.agents = agents;
      this.directed = directed;
    }

    public Builder add(int from, int to) {
      Objects.checkIndex(from, agents);
      Objects.checkIndex(to, agents);
      if (from != to) {
        if (size == codes.length) {
          codes = Arrays.copyOf(codes, 2 * size);
        }
        codes[size++] = directed || from < to ? (long) from << 32 | to : (long) to << 32 | from;
      }
      return this;
    }

    public Builder addBothWays(int one, int other) {
      return directed ? add(one, other).add(other, one) : add(one, other);
    }

    public Builder addAll(LinkSet links) {
      for (int link = 0; link < links.size(); link++) {
        add(links.from(link), links.to(link));
      }
      return this;
    }

    public LinkSet build() {
      Arrays.sort(codes, 0, size);
      int distinct = 0;
      for (int k = 0; k < size; k++) {
        if (distinct == 0 || codes[k] != codes[distinct - 1]) {
          codes[distinct++] = codes[k];
        }
      }
      size = distinct;
      return new LinkSet(agents, directed, Arrays.copyOf(codes, size));
    }
  }
}
