package org.fenchel.topology.internal.generate;

import java.util.Optional;
import java.util.OptionalInt;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.Points;

/**
 * Agents in rows, each linked to the next in its row and in its column. The last row may be short.
 */
public record Grid(OptionalInt columns) implements GraphFamily {
  /** A single row. */
  public static Grid path() {
    return new Grid(OptionalInt.of(Integer.MAX_VALUE));
  }

  @Override
  public Graph draw(GraphRequest request) {
    int agents = request.agents();
    int width = Math.min(agents, columns.orElse((int) Math.ceil(Math.sqrt(agents))));
    LinkSet.Builder links = request.links();
    Points points = new Points(new double[agents], new double[agents]);
    for (int agent = 0; agent < agents; agent++) {
      int row = agent / width;
      points.x()[agent] = agent % width;
      points.y()[agent] = row;
      if (agent % width > 0) {
        links.addBothWays(agent - 1, agent);
      }
      if (row > 0) {
        links.addBothWays(agent - width, agent);
      }
    }
    return new Graph(links.build(), width < agents ? Optional.of(points) : Optional.empty());
  }

  @Override
  public double expectedLinks(int agents) {
    return 2.0 * agents;
  }
}
