package org.fenchel.topology.internal.schedule;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.graph.TopologyException;

/** Splits a graph's links at random into sets of equal size, none of them empty. */
final class LinkPartition {
  private LinkPartition() {}

  static void requireEnough(LinkSet graph, int window) {
    if (window > graph.size()) {
      throw new TopologyException(
          "a window of "
              + window
              + " rounds cannot be filled from "
              + graph.size()
              + " links; use at most "
              + graph.size());
    }
  }

  static List<LinkSet> partition(LinkSet graph, int window, UniformRandomProvider random) {
    requireEnough(graph, window);
    int[] order = shuffle(graph, random);
    return IntStream.range(0, window).mapToObj(set -> subset(graph, order, window, set)).toList();
  }

  static int[] shuffle(LinkSet graph, UniformRandomProvider random) {
    return ArraySampler.shuffle(random, IntStream.range(0, graph.size()).toArray());
  }

  static LinkSet subset(LinkSet graph, int[] order, int window, int set) {
    LinkSet.Builder subset = graph.emptyCopy();
    for (int k = set; k < order.length; k += window) {
      subset.add(graph.from(order[k]), graph.to(order[k]));
    }
    return subset.build();
  }
}
