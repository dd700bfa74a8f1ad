package org.fenchel.topology.internal.schedule;

import java.util.function.Function;
import org.fenchel.topology.internal.graph.Adjacency;
import org.fenchel.topology.internal.graph.AgentOrdering;
import org.fenchel.topology.internal.graph.LinkSet;
import org.jspecify.annotations.Nullable;

/** A schedule's neighbour lists, kept for reuse where the schedule repeats. Not thread-safe. */
public final class Neighbourhoods {
  private static final long KEPT_ENTRIES = 32_000_000;

  private final Schedule schedule;
  private final Function<LinkSet, Adjacency> listing;
  private final @Nullable Adjacency[] kept;

  public Neighbourhoods(Schedule schedule) {
    this(schedule, Adjacency::new);
  }

  public Neighbourhoods(Schedule schedule, AgentOrdering ordering) {
    this(schedule, links -> new Adjacency(links, ordering));
  }

  private Neighbourhoods(Schedule schedule, Function<LinkSet, Adjacency> listing) {
    this.listing = listing;
    this.schedule = schedule;
    int period = schedule.period().orElse(0);
    kept = new Adjacency[(long) period * (schedule.agents() + 32) <= KEPT_ENTRIES ? period : 0];
  }

  /** The number of rounds after which the same lists are handed out again, or 0. */
  public int period() {
    return kept.length;
  }

  public Adjacency at(int round) {
    if (kept.length == 0) {
      return listing.apply(schedule.links(round));
    }
    Adjacency adjacency = kept[round % kept.length];
    if (adjacency == null) {
      adjacency = listing.apply(schedule.links(round));
      kept[round % kept.length] = adjacency;
    }
    return adjacency;
  }
}
