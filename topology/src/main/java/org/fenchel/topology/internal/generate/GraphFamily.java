package org.fenchel.topology.internal.generate;

import org.fenchel.topology.internal.graph.ConnectedComponents;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.TopologyException;

/** A kind of graph, with its parameters. */
public interface GraphFamily {
  /** Draws one graph, which need not be connected. */
  Graph draw(GraphRequest request);

  /** About how many links a graph has, known before any is drawn. */
  double expectedLinks(int agents);

  /** What to change when no draw is connected. */
  default String advice() {
    return "try another seed";
  }

  /**
   * Redraws until the graph is connected.
   *
   * @throws TopologyException after a bounded number of draws
   */
  default Graph connected(GraphRequest request) {
    double size = request.agents() + expectedLinks(request.agents());
    int draws = (int) Math.max(5, Math.min(1000, 1e7 / size));
    for (int attempt = 0; attempt < draws; attempt++) {
      Graph graph = draw(request);
      if (ConnectedComponents.connect(graph.links())) {
        return graph;
      }
    }
    throw new TopologyException(
        "none of "
            + draws
            + " graphs drawn on "
            + request.agents()
            + " agents was connected; "
            + advice());
  }
}
