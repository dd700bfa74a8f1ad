package org.fenchel.topology.internal.graph;

import java.util.stream.IntStream;

/**
 * An order of the agents. Actors and workers take runs of consecutive seats. No result depends on
 * it.
 */
public final class Seating {
  private final int[] agents;
  private final int[] seats;

  private Seating(int[] agents) {
    this.agents = agents;
    seats = new int[agents.length];
    for (int seat = 0; seat < agents.length; seat++) {
      seats[agents[seat]] = seat;
    }
  }

  /** Agent k has seat k. */
  public static Seating byNumber(int agents) {
    return new Seating(IntStream.range(0, agents).toArray());
  }

  /**
   * Seats neighbours near each other, by a breadth-first search from a far end of the network. Most
   * messages then stay within an actor, a processor's cache and a machine.
   */
  public static Seating byNeighbourhood(LinkSet links) {
    Adjacency graph = new Adjacency(links);
    return new Seating(breadthFirst(graph, breadthFirst(graph, 0)[graph.agents() - 1]));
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

  public int agentAt(int seat) {
    return agents[seat];
  }

  public int seatOf(int agent) {
    return seats[agent];
  }
}
