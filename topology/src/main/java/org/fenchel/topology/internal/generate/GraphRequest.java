package org.fenchel.topology.internal.generate;

import org.apache.commons.rng.UniformRandomProvider;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;
import org.jgrapht.generate.GraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;

/** What every graph family draws on. */
public record GraphRequest(
    int agents, boolean directed, long maxLinks, UniformRandomProvider random) {
  LinkSet.Builder links() {
    return LinkSet.builder(agents, directed);
  }

  Graph fromLibrary(GraphGenerator<Integer, DefaultEdge, Integer> generator) {
    SimpleGraph<Integer, DefaultEdge> drawn =
        new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
    generator.generateGraph(drawn);
    LinkSet.Builder links = links();
    drawn
        .edgeSet()
        .forEach(edge -> links.addBothWays(drawn.getEdgeSource(edge), drawn.getEdgeTarget(edge)));
    return new Graph(links.build());
  }
}
