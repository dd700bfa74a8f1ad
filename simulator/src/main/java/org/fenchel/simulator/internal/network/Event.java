package org.fenchel.simulator.internal.network;

import java.util.OptionalLong;

/** A line of events.csv. Times are nanoseconds. */
public sealed interface Event {
  long time();

  /** A fault begins or ends. */
  record Change(long time, Fault fault, boolean begins) implements Event {}

  /** A message, or the network's extra copy of one. It has no arrival if it is lost. */
  record Message(long time, int from, int to, boolean copy, OptionalLong arrival)
      implements Event {}
}
