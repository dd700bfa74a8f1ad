package org.fenchel.simulator.internal.monitor.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fenchel.topology.internal.graph.LinkSet;

/**
 * The flows that some agents have booked on their links.
 *
 * @param agents in ascending order
 * @param packed each one's, as {@link LinkFlows#packedFlows} gives them
 */
public record Flows(int[] agents, double[][] packed) {
  /** Only the links whose ends pass a test. Agents without any are left out. */
  public Flows keeping(int dimension, LinkSet.Filter wanted) {
    IntStream.Builder kept = IntStream.builder();
    List<double[]> links = new ArrayList<>();
    for (int k = 0; k < agents.length; k++) {
      double[] own = new double[packed[k].length];
      int length = 0;
      for (int at = 0; at < own.length; at += 1 + dimension) {
        if (wanted.keeps(agents[k], (int) packed[k][at])) {
          System.arraycopy(packed[k], at, own, length, 1 + dimension);
          length += 1 + dimension;
        }
      }
      if (length > 0) {
        kept.add(agents[k]);
        links.add(Arrays.copyOf(own, length));
      }
    }
    return new Flows(kept.build().toArray(), links.toArray(double[][]::new));
  }

  /** Those of different agents, together. */
  public static Flows join(Collection<Flows> all) {
    SortedMap<Integer, double[]> byAgent = new TreeMap<>();
    all.forEach(
        some ->
            IntStream.range(0, some.agents.length)
                .forEach(k -> byAgent.put(some.agents[k], some.packed[k])));
    return new Flows(
        byAgent.keySet().stream().mapToInt(agent -> agent).toArray(),
        byAgent.values().toArray(double[][]::new));
  }

  /**
   * For each agent of a state, the sum over its links to agents that are present. It runs in order
   * of agent, and so depends on nothing else.
   */
  public double[] net(Snapshot state, IntPredicate present) {
    int dimension = state.layout().dimension();
    double[] net = new double[state.agents() * dimension];
    for (int k = 0; k < agents.length; k++) {
      int own = state.place(agents[k]);
      for (int at = 0; present.test(agents[k]) && at < packed[k].length; at += 1 + dimension) {
        int other = state.place((int) packed[k][at]);
        for (int c = 0; present.test((int) packed[k][at]) && c < dimension; c++) {
          if (own >= 0) {
            net[own * dimension + c] += packed[k][at + 1 + c];
          }
          if (other >= 0) {
            net[other * dimension + c] -= packed[k][at + 1 + c];
          }
        }
      }
    }
    return net;
  }
}
