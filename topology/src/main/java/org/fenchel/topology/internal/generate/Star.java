package org.fenchel.topology.internal.generate;

import java.util.stream.IntStream;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;

/** Agent 0 is linked to every other. */
public record Star() implements GraphFamily {
  @Override
  public Graph draw(GraphRequest request) {
    LinkSet.Builder links = request.links();
    IntStream.range(1, request.agents()).forEach(leaf -> links.addBothWays(0, leaf));
    return new Graph(links.build());
  }

  @Override
  public double expectedLinks(int agents) {
    return agents - 1;
  }
}
