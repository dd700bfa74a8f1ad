package org.fenchel.simulator.internal.network;

import java.util.BitSet;

/**
 * Something that befalls a set of agents from one time up to another.
 *
 * @param until {@link Delay#FOREVER} for a departure
 */
public record Fault(Type type, BitSet agents, long from, long until) {
  /** The kinds of fault. */
  public enum Type {
    PAUSE,
    PARTITION,
    LEAVE
  }

  public boolean silences(int agent, long time) {
    return type != Type.PARTITION && time >= from && time < until && agents.get(agent);
  }

  /** Whether the two agents are cut off from each other at any time of a message's flight. */
  public boolean separates(int one, int other, long sent, long arrival) {
    return type == Type.PARTITION
        && arrival >= from
        && sent < until
        && agents.get(one) != agents.get(other);
  }
}
