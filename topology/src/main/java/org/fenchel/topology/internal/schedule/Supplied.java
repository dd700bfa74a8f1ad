package org.fenchel.topology.internal.schedule;

import java.util.Optional;
import org.fenchel.topology.LinkSchedule;
import org.fenchel.topology.internal.graph.ConnectedComponents;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.TopologyException;

/** A user's own schedule. */
public record Supplied(LinkSchedule source, int agents, boolean directed, long seed)
    implements Schedule {
  private static final int WINDOWS_CHECKED = 3;

  /** Checks the promised window on the first few, which catches most slips. */
  public Supplied checked() {
    for (int k = 0; k < WINDOWS_CHECKED; k++) {
      if (window() < 1 || !ConnectedComponents.connect(union(k * window(), window()))) {
        throw new TopologyException(
            "the "
                + window()
                + " rounds from round "
                + k * window()
                + " do not connect all agents, as window() promises");
      }
    }
    return this;
  }

  @Override
  public LinkSet links(int round) {
    LinkSet.Builder links = LinkSet.builder(agents, directed);
    for (LinkSchedule.Link link : source.links(round, agents, seed)) {
      if (Math.min(link.from(), link.to()) < 0 || Math.max(link.from(), link.to()) >= agents) {
        throw new TopologyException(
            "round " + round + " has " + link + ", but the agents are 0 to " + (agents - 1));
      }
      links.add(link.from(), link.to());
    }
    return links.build();
  }

  @Override
  public int window() {
    return source.window(agents);
  }

  @Override
  public Optional<LinkSet> allLinks() {
    return Optional.empty();
  }
}
