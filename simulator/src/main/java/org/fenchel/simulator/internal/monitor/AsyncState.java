package org.fenchel.simulator.internal.monitor;

import org.fenchel.agents.internal.async.Staleness;

/**
 * What async mode adds to a snapshot.
 *
 * @param time nanoseconds since the start
 * @param calm whether the last scheduled fault has passed
 * @param present the numbers of the agents that are part of the problem, whose states the snapshot
 *     holds
 * @param ages those of the values used since the row before
 * @param allAges those of all values used so far
 * @param drift by how much stale values have moved the sum of a primal method's gradient trackers;
 *     empty for other methods
 * @param events wakings and deliveries so far
 */
public record AsyncState(
    long time,
    boolean calm,
    int[] present,
    Staleness ages,
    Staleness allAges,
    double[] drift,
    long events) {}
