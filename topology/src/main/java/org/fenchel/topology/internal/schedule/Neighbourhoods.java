package org.fenchel.topology.internal.schedule;

import org.fenchel.topology.internal.graph.Adjacency;
import org.jspecify.annotations.Nullable;

/** A schedule's neighbour lists, kept for reuse where the schedule repeats. Not thread-safe. */
public final class Neighbourhoods {
  private static final long KEPT_ENTRIES = 32_000_000;

  private final Schedule schedule;
  private final @Nullable Adjacency[] kept;

  public Neighbourhoods(Schedule schedule) {
    this.schedule = schedule;
    int period = schedule.period().orElse(0);
    kept = new Adjacency[(long) period * (schedule.agents() + 32) <= KEPT_ENTRIES ? period : 0];
  }

  public Adjacency at(int round) {
    if (kept.length == 0) {
      return new Adjacency(schedule.links(round));
    }
    Adjacency adjacency = kept[round % kept.length];
    if (adjacency == null) {
      adjacency = new Adjacency(schedule.links(round));
      kept[round % kept.length] = adjacency;
    }
    return adjacency;
  }
}
