package org.fenchel.simulator.internal.setup;

import java.util.Optional;
import org.fenchel.topology.internal.graph.Points;
import org.fenchel.topology.internal.schedule.Schedule;

/**
 * The links of a run.
 *
 * @param points where the agents stand, if the graph has places
 */
public record Topology(Schedule schedule, Optional<Points> points) {}
