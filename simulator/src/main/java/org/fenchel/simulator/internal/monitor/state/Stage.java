package org.fenchel.simulator.internal.monitor.state;

/**
 * A stretch of a run in which neither the data nor the set of measured agents changes.
 *
 * @param round the first with this data
 */
public record Stage(int round, int epoch) {}
