package org.fenchel.simulator.internal.network;

import java.util.BitSet;
import java.util.OptionalLong;

/** A line of events.csv. Times are nanoseconds. */
public sealed interface Event {
  long time();

  /**
   * A fault begins or ends.
   *
   * @param removes whether the agents are no longer part of the problem from then on
   */
  record Change(long time, String name, BitSet agents, boolean removes) implements Event {}

  /** A message, or the network's extra copy of one. It has no arrival if it is lost. */
  record Message(long time, int from, int to, boolean copy, OptionalLong arrival)
      implements Event {}
}
