package org.fenchel.topology;

import java.util.List;

/** A schedule of your own, chosen with {@code topology.schedule.type}. It needs no graph. */
public interface LinkSchedule {
  /** A link between agents numbered from 0. It runs both ways unless the topology is directed. */
  record Link(int from, int to) {}

  /** Its name in scenarios, in lower case. */
  String type();

  /** A B for which the links of rounds kB to (k + 1)B − 1 connect all agents, for every k. */
  int window(int agents);

  /** The links of a round, counted from 0. Equal arguments must give equal links, on any thread. */
  List<Link> links(int round, int agents, long seed);
}
