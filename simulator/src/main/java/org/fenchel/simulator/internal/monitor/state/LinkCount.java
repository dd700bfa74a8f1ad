package org.fenchel.simulator.internal.monitor.state;

import org.fenchel.agents.internal.async.Staleness;

/**
 * What one direction of a link has carried so far.
 *
 * @param ages those of its values that steps have used
 */
public record LinkCount(int from, int to, long messages, long lost, Staleness ages) {}
