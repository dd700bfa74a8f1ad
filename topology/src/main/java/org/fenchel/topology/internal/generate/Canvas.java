package org.fenchel.topology.internal.generate;

import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.topology.internal.graph.LinkSet;

/** What every graph family draws on. */
public record Canvas(int agents, boolean directed, long maxLinks, UniformRandomProvider random) {
  LinkSet.Builder links() {
    return LinkSet.builder(agents, directed);
  }
}
