package org.fenchel.topology.internal.generate;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.fenchel.topology.internal.graph.Graph;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.TopologyException;

/**
 * A random graph in which every agent has the same degree: a circulant graph, mixed by swapping the
 * ends of random pairs of links. Unlike pairing free ends, that never has to start over.
 */
public record Regular(int degree) implements GraphFamily {
  private static final int SWAPS_PER_LINK = 3;

  @Override
  public Graph draw(GraphRequest request) {
    int agents = request.agents();
    if (degree >= agents || (long) agents * degree % 2 == 1) {
      throw new TopologyException(
          "no graph on "
              + agents
              + " agents has the degree "
              + degree
              + "; it must be below the number of agents, and even if that is odd");
    }
    UniformRandomProvider random = request.random();
    int[] ends = circulant(ArraySampler.shuffle(random, IntStream.range(0, agents).toArray()));
    // Swaps would only break a cycle into pieces.
    for (long left = degree > 2 ? (long) SWAPS_PER_LINK * ends.length / 2 : 0; left > 0; left--) {
      trySwap(ends, random.nextInt(ends.length), random.nextInt(ends.length));
    }
    LinkSet.Builder links = request.links();
    for (int at = 0; at < ends.length; at++) {
      if (request.directed() || at / degree < ends[at]) {
        links.add(at / degree, ends[at]);
      }
    }
    return new Graph(links.build());
  }

  /** Agent a's neighbours are the entries from a · degree on. */
  private int[] circulant(int[] circle) {
    int[] ends = new int[circle.length * degree];
    for (int place = 0; place < circle.length; place++) {
      for (int k = 0; k < degree; k++) {
        int offset =
            k == degree - 1 && degree % 2 == 1
                ? circle.length / 2
                : k % 2 == 0 ? k / 2 + 1 : -(k / 2 + 1);
        ends[circle[place] * degree + k] = circle[Math.floorMod(place + offset, circle.length)];
      }
    }
    return ends;
  }

  /** Turns the links a-b and c-d into a-d and c-b, unless that repeats a link or makes a loop. */
  private void trySwap(int[] ends, int first, int second) {
    int a = first / degree;
    int b = ends[first];
    int c = second / degree;
    int d = ends[second];
    if (a != d && c != b && find(ends, a, d) < 0 && find(ends, c, b) < 0) {
      ends[find(ends, b, a)] = c;
      ends[find(ends, d, c)] = a;
      ends[first] = d;
      ends[second] = b;
    }
  }

  private int find(int[] ends, int agent, int neighbour) {
    for (int at = agent * degree; at < (agent + 1) * degree; at++) {
      if (ends[at] == neighbour) {
        return at;
      }
    }
    return -1;
  }

  @Override
  public double expectedLinks(int agents) {
    return (double) agents * Math.min(degree, agents) / 2;
  }

  @Override
  public String advice() {
    return "raise the degree";
  }
}
