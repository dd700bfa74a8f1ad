package org.fenchel.topology.internal.schedule;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.topology.internal.graph.ConnectedComponents;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.TopologyException;

/** Link sets used in turn, for ever. */
public final class Periodic implements Schedule {
  private final List<LinkSet> sets;
  private final LinkSet allLinks;
  private volatile int window;

  private Periodic(List<LinkSet> sets, LinkSet allLinks, int window) {
    this.sets = List.copyOf(sets);
    this.allLinks = allLinks;
    this.window = window;
  }

  /** Every link is always up. */
  public static Periodic fixed(LinkSet graph) {
    return new Periodic(List.of(graph), graph, 1);
  }

  /** The graph's links, split at random into {@code window} sets. */
  public static Periodic cyclic(LinkSet graph, int window, UniformRandomProvider random) {
    return new Periodic(LinkPartition.partition(graph, window, random), graph, window);
  }

  /** Recorded link sets. Together they must connect all agents. */
  public static Periodic trace(List<LinkSet> sets) {
    return new Periodic(sets, LinkSet.union(sets), 0);
  }

  /** The same sets with a B of the caller's choice, which is checked. */
  public Periodic withWindow(int chosen) {
    int stride = WindowSearch.stride(chosen, sets.size());
    for (int start = 0; start < sets.size() && chosen < sets.size(); start += stride) {
      if (!ConnectedComponents.connect(union(start, chosen))) {
        throw new TopologyException(
            "the "
                + chosen
                + " rounds from round "
                + start
                + " of the trace do not connect all agents; a window of "
                + window()
                + " holds");
      }
    }
    return new Periodic(sets, allLinks, chosen);
  }

  @Override
  public int agents() {
    return allLinks.agents();
  }

  @Override
  public boolean directed() {
    return allLinks.directed();
  }

  @Override
  public LinkSet links(int round) {
    return sets.get(round % sets.size());
  }

  @Override
  public int window() {
    // Searching a long trace takes time, and most runs never ask.
    if (window == 0) {
      window = new WindowSearch(this, sets.size()).find();
    }
    return window;
  }

  @Override
  public OptionalInt period() {
    return OptionalInt.of(sets.size());
  }

  @Override
  public OptionalInt distinctWindows() {
    return OptionalInt.of(sets.size() / WindowSearch.stride(window(), sets.size()));
  }

  @Override
  public Optional<LinkSet> allLinks() {
    return Optional.of(allLinks);
  }
}
