package org.fenchel.topology.internal.generate;

import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.TopologyException;
import org.jgrapht.generate.BarabasiAlbertGraphGenerator;

/** Barabási and Albert: each new agent links to earlier ones, favouring those with many links. */
public record ScaleFree(int linksPerAgent) implements GraphFamily {
  @Override
  public Graph draw(GraphRequest request) {
    if (linksPerAgent >= request.agents()) {
      throw new TopologyException(
          "links-per-agent is "
              + linksPerAgent
              + ", but it must be below the "
              + request.agents()
              + " agents");
    }
    return request.fromLibrary(
        new BarabasiAlbertGraphGenerator<>(
            linksPerAgent + 1, linksPerAgent, request.agents(), request.random().nextLong()));
  }

  @Override
  public double expectedLinks(int agents) {
    return (double) agents * Math.min(linksPerAgent, agents);
  }
}
