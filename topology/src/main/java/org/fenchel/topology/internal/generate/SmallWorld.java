package org.fenchel.topology.internal.generate;

import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.TopologyException;
import org.jgrapht.generate.WattsStrogatzGraphGenerator;

/** Watts and Strogatz: a ring lattice in which each link is rewired with some probability. */
public record SmallWorld(int degree, double rewiring) implements GraphFamily {
  @Override
  public Graph draw(GraphRequest request) {
    int agents = request.agents();
    if (degree % 2 == 1 || degree >= agents) {
      throw new TopologyException(
          "the degree of a small-world graph must be even and below the "
              + agents
              + " agents, but it is "
              + degree);
    }
    // A lattice that is already complete has nothing to rewire.
    return degree == agents - 1
        ? ErdosRenyi.complete().draw(request)
        : request.fromLibrary(
            new WattsStrogatzGraphGenerator<>(
                agents, degree, rewiring, request.random().nextLong()));
  }

  @Override
  public double expectedLinks(int agents) {
    return (double) agents * Math.min(degree, agents) / 2;
  }

  @Override
  public String advice() {
    return "raise the degree or lower the rewiring";
  }
}
