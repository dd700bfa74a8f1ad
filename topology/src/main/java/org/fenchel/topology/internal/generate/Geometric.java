package org.fenchel.topology.internal.generate;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.Points;

/** Random points in the unit square, linked up to a radius. */
public record Geometric(OptionalDouble radius) implements GraphFamily {
  /** The given radius, or else √(ln n / n). */
  public double radiusFor(int agents) {
    return radius.orElse(Math.sqrt(Math.log(agents) / agents));
  }

  @Override
  public Graph draw(GraphRequest request) {
    Points points = Points.random(request.agents(), request.random());
    LinkSet links =
        points.linksWithin(radiusFor(request.agents()), request.directed(), request.maxLinks());
    return new Graph(links, Optional.of(points));
  }

  @Override
  public double expectedLinks(int agents) {
    double reach = radiusFor(agents);
    return Math.min(1, Math.PI * reach * reach) * agents * (agents - 1.0) / 2;
  }

  @Override
  public String advice() {
    return "raise the radius";
  }
}
