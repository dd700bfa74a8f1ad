package org.fenchel.topology.internal.generate;

import java.util.OptionalDouble;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;

/**
 * Each pair is linked with the same probability; if directed, each way on its own. It skips from
 * link to link (Batagelj and Brandes, 2005), where JGraphT's generator would try every pair.
 */
public record ErdosRenyi(OptionalDouble probability) implements GraphFamily {
  public static ErdosRenyi complete() {
    return new ErdosRenyi(OptionalDouble.of(1));
  }

  private double probabilityFor(int agents) {
    return probability.orElse(2 * Math.log(agents) / agents);
  }

  @Override
  public Graph draw(GraphRequest request) {
    int agents = request.agents();
    double logMiss = Math.log1p(-probabilityFor(agents));
    LinkSet.Builder links = request.links();
    for (int from = 0; from < agents; from++) {
      double to = request.directed() ? -1 : from;
      while ((to += 1 + Math.floor(Math.log1p(-request.random().nextDouble()) / logMiss))
          < agents) {
        links.add(from, (int) to);
      }
    }
    return new Graph(links.build());
  }

  @Override
  public double expectedLinks(int agents) {
    return probabilityFor(agents) * agents * (agents - 1.0) / 2;
  }

  @Override
  public String advice() {
    return "raise the probability";
  }
}
