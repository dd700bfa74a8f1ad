package org.fenchel.agents.internal.rounds;

/**
 * The state of consecutive agents after a round, and what they have sent so far.
 *
 * @param states laid out by {@link org.fenchel.agents.internal.host.StateLayout}
 */
public record Sample(int round, int firstAgent, double[] states, long messages, long floats) {}
