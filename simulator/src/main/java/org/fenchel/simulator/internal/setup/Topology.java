package org.fenchel.simulator.internal.setup;

import java.util.Optional;
import org.fenchel.topology.internal.graph.Points;
import org.fenchel.topology.internal.schedule.Mobility;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * The links of a run.
 *
 * @param points where the agents stand, if the graph has places
 */
public record Topology(Schedule schedule, Optional<Points> points) {
  /** How far apart two agents are in a round, if they have places. */
  public double distance(int one, int other, int round) {
    return schedule instanceof Mobility moving
        ? moving.points(new int[] {one, other}, round).distance(0, 1)
        : points.orElseThrow().distance(one, other);
  }
}
