package org.fenchel.agents.internal.rounds;

/**
 * The states of the agents on consecutive seats after some rounds, and what they had sent by each.
 *
 * @param states round after round, each laid out by {@link
 *     org.fenchel.agents.internal.host.StateLayout}
 * @param saved the agents' memory after the last of these rounds, for a checkpoint; it may be empty
 */
public record Samples(
    int firstSeat, int[] rounds, double[] states, long[] messages, long[] floats, double[] saved) {
  /** One round's states, without traffic. */
  public static Samples of(int firstSeat, int round, double[] states) {
    return new Samples(
        firstSeat, new int[] {round}, states, new long[1], new long[1], new double[0]);
  }

  Samples with(double[] memory) {
    return new Samples(firstSeat, rounds, states, messages, floats, memory);
  }
}
