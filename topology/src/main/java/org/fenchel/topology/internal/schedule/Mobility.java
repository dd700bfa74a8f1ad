package org.fenchel.topology.internal.schedule;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fenchel.topology.internal.graph.ConnectivityRepair;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.Points;
import org.fenchel.topology.internal.random.Streams;

/**
 * Agents cross the unit square in straight lines, bounce off its sides, and link up to a radius.
 */
public final class Mobility extends Repaired {
  private final Points start;
  private final double[] headings;
  private final double radius;
  private final double speed;

  public Mobility(
      int agents, boolean directed, double radius, double speed, int window, Streams streams) {
    super(agents, directed, window);
    this.radius = radius;
    this.speed = speed;
    start = Points.random(agents, streams.of("graph"));
    headings = streams.of("schedule").doubles(agents, 0, 2 * Math.PI).toArray();
  }

  public Points points(int round) {
    return points(IntStream.range(0, agents()).toArray(), round);
  }

  /** The places of just these agents. */
  public Points points(int[] agents, int round) {
    return new Points(
        along(agents, start.x(), Math::cos, round), along(agents, start.y(), Math::sin, round));
  }

  private double[] along(int[] agents, double[] origins, DoubleUnaryOperator component, int round) {
    double[] places = new double[agents.length];
    for (int k = 0; k < agents.length; k++) {
      double unfolded =
          origins[agents[k]] + speed * round * component.applyAsDouble(headings[agents[k]]);
      // The distance to the nearest even number folds the line into [0, 1].
      places[k] = Math.abs(unfolded - 2 * Math.rint(unfolded / 2));
    }
    return places;
  }

  @Override
  LinkSet draw(int round) {
    return points(round).linksWithin(radius, directed(), Long.MAX_VALUE);
  }

  @Override
  LinkSet repairs(LinkSet union, int round) {
    return ConnectivityRepair.shortest(union, points(round));
  }

  @Override
  public Optional<LinkSet> allLinks() {
    return Optional.empty();
  }

  public double radius() {
    return radius;
  }
}
