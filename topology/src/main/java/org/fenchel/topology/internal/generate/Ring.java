package org.fenchel.topology.internal.generate;

import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;

/** Each agent is linked to the next, and the last to the first. Directed, it runs one way. */
public record Ring() implements GraphFamily {
  @Override
  public Graph draw(GraphRequest request) {
    LinkSet.Builder links = request.links();
    for (int agent = 0; agent < request.agents(); agent++) {
      links.add(agent, (agent + 1) % request.agents());
    }
    return new Graph(links.build());
  }

  @Override
  public double expectedLinks(int agents) {
    return agents;
  }
}
