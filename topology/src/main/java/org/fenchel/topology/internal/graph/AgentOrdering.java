package org.fenchel.topology.internal.graph;

import java.util.stream.IntStream;

/**
 * An order of the agents, in which each has a rank. Actors and workers take runs of consecutive
 * ranks. No result depends on it.
 */
public final class AgentOrdering {
  private final int[] agents;
  private final int[] ranks;

  /** The agents by rank. */
  public AgentOrdering(int[] agents) {
    this.agents = agents;
    ranks = new int[agents.length];
    for (int rank = 0; rank < agents.length; rank++) {
      ranks[agents[rank]] = rank;
    }
  }

  /** Agent k has rank k. */
  public static AgentOrdering byNumber(int agents) {
    return new AgentOrdering(IntStream.range(0, agents).toArray());
  }

  /**
   * Gives neighbours close ranks, by a breadth-first search from a far end of the network. Most
   * messages then stay within an actor, a processor's cache and a machine.
   */
  public static AgentOrdering byNeighbourhood(LinkSet links) {
    Adjacency graph = new Adjacency(links);
    return new AgentOrdering(breadthFirst(graph, breadthFirst(graph, 0)[graph.agents() - 1]));
  }

  private static int[] breadthFirst(Adjacency graph, int root) {
    int[] order = new int[graph.agents()];
    boolean[] seen = new boolean[order.length];
    int found = 0;
    for (int expanded = 0, unseen = root; expanded < order.length; expanded++) {
      if (expanded == found) {
        while (seen[unseen]) {
          unseen = (unseen + 1) % order.length;
        }
        seen[unseen] = true;
        order[found++] = unseen;
      }
      for (int k = 0; k < graph.outDegree(order[expanded]); k++) {
        int next = graph.receiver(order[expanded], k);
        if (!seen[next]) {
          seen[next] = true;
          order[found++] = next;
        }
      }
    }
    return order;
  }

  public int agentAt(int rank) {
    return agents[rank];
  }

  public int rankOf(int agent) {
    return ranks[agent];
  }
}
