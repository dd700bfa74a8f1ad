package org.fenchel.topology.internal.graph;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jgrapht.alg.util.UnionFind;

/** Finds links that join the parts of a network. */
public final class ConnectivityRepair {
  private ConnectivityRepair() {}

  /** The fewest links that connect {@code present}, and the shortest such (Kruskal). */
  public static LinkSet shortest(LinkSet present, Points points) {
    ConnectedComponents parts = new ConnectedComponents(present);
    UnionFind<Integer> joined =
        new UnionFind<>(IntStream.range(0, parts.count()).boxed().collect(Collectors.toSet()));
    LinkSet.Builder repairs = present.emptyCopy();
    double first = Math.max(points.extent() / Math.sqrt(present.agents()), Double.MIN_NORMAL);
    for (double radius = first; joined.numberOfSets() > 1; radius *= 1.5) {
      LinkSet near = points.linksWithin(radius, false, Long.MAX_VALUE);
      IntStream.range(0, near.size())
          .filter(link -> parts.of(near.from(link)) != parts.of(near.to(link)))
          .boxed()
          .sorted(
              Comparator.comparingDouble(
                  link -> points.squaredDistance(near.from(link), near.to(link))))
          .forEachOrdered(
              link -> {
                if (!joined.inSameSet(parts.of(near.from(link)), parts.of(near.to(link)))) {
                  joined.union(parts.of(near.from(link)), parts.of(near.to(link)));
                  repairs.addBothWays(near.from(link), near.to(link));
                }
              });
    }
    return repairs.build();
  }

  /**
   * Links of a connected graph that connect {@code present}. They are the fewest possible if links
   * are undirected. If directed, that is NP-hard, and they are at most two for each part but one.
   */
  public static LinkSet within(Adjacency graph, LinkSet present, UniformRandomProvider random) {
    LinkSet.Builder repairs = present.emptyCopy();
    int root = random.nextInt(present.agents());
    spread(graph, new Adjacency(present), root, true, repairs, random);
    if (present.directed()) {
      spread(
          graph,
          new Adjacency(LinkSet.union(List.of(present, repairs.build()))),
          root,
          false,
          repairs,
          random);
    }
    return repairs.build();
  }

  /**
   * Reaches every agent from the root, or the root from every agent, adding a link only when stuck.
   */
  private static void spread(
      Adjacency graph,
      Adjacency present,
      int root,
      boolean outward,
      LinkSet.Builder repairs,
      UniformRandomProvider random) {
    boolean[] reached = new boolean[graph.agents()];
    int[] queue = new int[graph.agents()];
    int found = 0;
    queue[found++] = root;
    reached[root] = true;
    for (int expanded = 0, exhausted = 0; found < queue.length; ) {
      boolean stuck = expanded == found;
      int agent = stuck ? queue[exhausted] : queue[expanded++];
      Adjacency links = stuck ? graph : present;
      int degree = outward ? links.outDegree(agent) : links.inDegree(agent);
      int session = stuck ? random.nextInt(degree) : 0;
      int before = found;
      for (int k = 0; k < degree && !(stuck && found > before); k++) {
        int other =
            outward
                ? links.receiver(agent, (k + session) % degree)
                : links.sender(agent, (k + session) % degree);
        if (!reached[other]) {
          reached[other] = true;
          queue[found++] = other;
          if (stuck) {
            repairs.add(outward ? agent : other, outward ? other : agent);
          }
        }
      }
      exhausted += stuck && found == before ? 1 : 0;
    }
  }
}
