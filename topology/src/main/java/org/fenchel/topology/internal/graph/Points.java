package org.fenchel.topology.internal.graph;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The agents' places. An unknown one is NaN.
 *
 * @param geographic whether x is the longitude and y the latitude, in degrees
 */
public record Points(double[] x, double[] y, boolean geographic) {
  /** The Earth's mean radius in kilometres. */
  private static final double EARTH_RADIUS = 6371.0088;

  /** Places in the plane. */
  public Points(double[] x, double[] y) {
    this(x, y, false);
  }

  /** Uniform in the unit square. */
  public static Points random(int agents, UniformRandomProvider random) {
    return new Points(random.doubles(agents).toArray(), random.doubles(agents).toArray());
  }

  /**
   * Links every pair at most {@code radius} apart, both ways if directed. Only neighbouring cells
   * of a grid are compared, so the cost follows the number of links.
   *
   * @throws TopologyException past {@code maxLinks}
   */
  public LinkSet linksWithin(double radius, boolean directed, long maxLinks) {
    double left = Arrays.stream(x).min().orElseThrow();
    double bottom = Arrays.stream(y).min().orElseThrow();
    double extent = extent();
    // A pair that is exactly the radius apart in decimals may be a rounding farther in binary.
    double reach = radius * (1 + 1e-12);
    double side = Math.max(reach * (1 + 1e-9), extent / (1 << 15));
    int columns = (int) (extent / side) + 3;
    long[] byCell = new long[x.length];
    for (int agent = 0; agent < x.length; agent++) {
      long row = (long) ((y[agent] - bottom) / side);
      long column = (long) ((x[agent] - left) / side) + 1;
      byCell[agent] = (row * columns + column) << 32 | agent;
    }
    Arrays.sort(byCell);
    LinkSet.Builder links = LinkSet.builder(x.length, directed);
    long found = 0;
    int rowAbove = 0;
    for (int k = 0; k < byCell.length; k++) {
      long cell = byCell[k] >>> 32;
      while (rowAbove < byCell.length && byCell[rowAbove] >>> 32 < cell + columns - 1) {
        rowAbove++;
      }
      found += linkRun(byCell, k, k + 1, cell + 1, reach, links);
      found += linkRun(byCell, k, rowAbove, cell + columns + 1, reach, links);
      if (found > maxLinks) {
        throw new TopologyException(
            "radius " + radius + " gives more than the " + maxLinks + " links that fit; lower it");
      }
    }
    return links.build();
  }

  private int linkRun(
      long[] byCell, int own, int first, long lastCell, double reach, LinkSet.Builder links) {
    int agent = (int) byCell[own];
    int found = 0;
    for (int k = first; k < byCell.length && byCell[k] >>> 32 <= lastCell; k++) {
      int other = (int) byCell[k];
      if (squaredDistance(agent, other) <= reach * reach) {
        links.addBothWays(agent, other);
        found++;
      }
    }
    return found;
  }

  /** In a straight line, or in kilometres along a great circle. */
  public double distance(int first, int second) {
    if (!geographic) {
      return Math.sqrt(squaredDistance(first, second));
    }
    double haversine =
        haversine(y[first] - y[second])
            + StrictMath.cos(Math.toRadians(y[first]))
                * StrictMath.cos(Math.toRadians(y[second]))
                * haversine(x[first] - x[second]);
    return 2 * EARTH_RADIUS * StrictMath.asin(Math.sqrt(Math.min(1, haversine)));
  }

  private static double haversine(double degrees) {
    double sine = StrictMath.sin(Math.toRadians(degrees) / 2);
    return sine * sine;
  }

  /** The agents whose place is unknown, or not on the globe. */
  public IntStream unplaced() {
    return IntStream.range(0, x.length)
        .filter(
            agent ->
                !(Math.abs(x[agent]) <= (geographic ? 360 : 1e100)
                    && Math.abs(y[agent]) <= (geographic ? 90 : 1e100)));
  }

  public double squaredDistance(int first, int second) {
    double dx = x[first] - x[second];
    double dy = y[first] - y[second];
    return dx * dx + dy * dy;
  }

  /** The longer side of the box around the points. */
  double extent() {
    return Math.max(range(x), range(y));
  }

  private static double range(double[] values) {
    DoubleSummaryStatistics summary = Arrays.stream(values).summaryStatistics();
    return summary.getMax() - summary.getMin();
  }

  /** The places of these agents, in this order. */
  public Points select(int[] agents) {
    return new Points(
        Arrays.stream(agents).mapToDouble(agent -> x[agent]).toArray(),
        Arrays.stream(agents).mapToDouble(agent -> y[agent]).toArray(),
        geographic);
  }
}
