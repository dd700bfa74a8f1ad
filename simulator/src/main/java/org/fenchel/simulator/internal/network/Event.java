package org.fenchel.simulator.internal.network;

import java.util.OptionalLong;

/** A line of events.csv. Times are nanoseconds. */
public sealed interface Event {
  long time();

  /** What a change does to its agents, beyond who hears whom. */
  enum Effect {
    NONE,
    /** They lose their state. */
    CRASH,
    /** They are no longer part of the problem. */
    LEAVE,
    /** They become part of it, and start as at time 0. */
    JOIN
  }

  /** A fault begins or ends. The agents are in ascending order. */
  record Change(long time, String name, int[] agents, Effect effect) implements Event {}

  /** A message, or the network's extra copy of one. It has no arrival if it is lost. */
  record Message(long time, int from, int to, boolean copy, OptionalLong arrival)
      implements Event {}
}
