package org.fenchel.simulator.internal.output;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fenchel.topology.internal.graph.LinkSet;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * The agents that the report shows. Of a large network, these are some from all over it, and a part
 * that hangs together.
 *
 * @param spread evenly spaced by number
 * @param near agent 0 and those around it, by their distance in links
 */
public record AgentSample(int[] spread, int[] near) {
  /** Up to this many agents, the report shows all. */
  private static final int ALL = 400;

  private static final int PART = 200;

  static AgentSample of(Schedule schedule) {
    int agents = schedule.agents();
    int size = agents <= ALL ? agents : PART;
    return new AgentSample(
        IntStream.range(0, size).map(k -> (int) ((long) k * agents / size)).toArray(),
        around(schedule.allLinks().orElseGet(() -> schedule.union(0, schedule.window())), size));
  }

  /**
   * One scan of the links for each distance takes no memory, which a search with lists of
   * neighbours would.
   */
  private static int[] around(LinkSet links, int size) {
    Set<Integer> found = new LinkedHashSet<>(List.of(0));
    BitSet reached = new BitSet();
    while (found.size() < size && reached.cardinality() < found.size()) {
      found.forEach(reached::set);
      for (int link = 0; link < links.size() && found.size() < size; link++) {
        if (reached.get(links.from(link)) != reached.get(links.to(link))) {
          found.add(reached.get(links.from(link)) ? links.to(link) : links.from(link));
        }
      }
    }
    return found.stream().mapToInt(agent -> agent).toArray();
  }

  /** Both kinds, in ascending order. */
  int[] all() {
    return IntStream.concat(IntStream.of(spread), IntStream.of(near)).distinct().sorted().toArray();
  }
}
