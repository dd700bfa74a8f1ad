package org.fenchel.topology.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The connected components of a network: strongly connected, where links are directed. JGraphT's
 * search would need an object for each of millions of links.
 */
public final class ConnectedComponents {
  private final int[] partOf;
  private int count;

  /** Kosaraju's two searches, without recursion, in time linear in agents and links. */
  public ConnectedComponents(LinkSet links) {
    Adjacency adjacency = new Adjacency(links);
    int agents = links.agents();
    partOf = new int[agents];
    Arrays.fill(partOf, -1);
    int[] order =
        links.directed() ? byFinishingTime(adjacency) : IntStream.range(0, agents).toArray();
    int[] stack = new int[agents];
    for (int k = agents - 1; k >= 0; k--) {
      if (partOf[order[k]] < 0) {
        claimSenders(adjacency, order[k], stack);
      }
    }
  }

  private void claimSenders(Adjacency adjacency, int root, int[] stack) {
    int height = 0;
    stack[height++] = root;
    partOf[root] = count;
    while (height > 0) {
      int agent = stack[--height];
      for (int k = 0; k < adjacency.inDegree(agent); k++) {
        int sender = adjacency.sender(agent, k);
        if (partOf[sender] < 0) {
          partOf[sender] = count;
          stack[height++] = sender;
        }
      }
    }
    count++;
  }

  private static int[] byFinishingTime(Adjacency adjacency) {
    int agents = adjacency.agents();
    int[] order = new int[agents];
    int[] stack = new int[agents];
    int[] tried = new int[agents];
    boolean[] seen = new boolean[agents];
    int finished = 0;
    for (int root = 0; root < agents; root++) {
      int height = seen[root] ? 0 : 1;
      stack[0] = root;
      seen[root] = true;
      while (height > 0) {
        int agent = stack[height - 1];
        if (tried[agent] == adjacency.outDegree(agent)) {
          order[finished++] = agent;
          height--;
          continue;
        }
        int next = adjacency.receiver(agent, tried[agent]++);
        if (!seen[next]) {
          seen[next] = true;
          stack[height++] = next;
        }
      }
    }
    return order;
  }

  public static boolean connect(LinkSet links) {
    return links.size() >= links.agents() - 1 && new ConnectedComponents(links).count == 1;
  }

  public int count() {
    return count;
  }

  /** The part that holds this agent, from 0 to {@code count() - 1}. */
  public int of(int agent) {
    return partOf[agent];
  }

  /** Each part's agents. Larger parts come first, and ties go to the lower-numbered agent. */
  public List<List<Integer>> members() {
    Map<Integer, List<Integer>> parts = new LinkedHashMap<>();
    for (int agent = 0; agent < partOf.length; agent++) {
      parts.computeIfAbsent(partOf[agent], part -> new ArrayList<>()).add(agent);
    }
    return parts.values().stream().sorted(Comparator.comparingInt(part -> -part.size())).toList();
  }
}
