package org.fenchel.simulator.internal.network;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Something that befalls some agents. Times are nanoseconds. */
public sealed interface Fault permits Pause, Partition, Leave {
  /** An entry of {@code faults}. Each method refuses a field that is missing or wrong. */
  interface Entry {
    BitSet agents();

    long time(String field);

    /** The fields {@code from} and {@code until}. */
    Interval interval();
  }

  /** From one time up to, but without, another. */
  record Interval(long from, long until) {
    List<Event.Change> changes(String name, BitSet agents) {
      return List.of(
          new Event.Change(from, name, agents, false),
          new Event.Change(until, name + "-end", agents, false));
    }
  }

  /** A kind of fault: its name in scenarios, its fields, and how to read them. */
  record Type(String name, List<String> fields, Function<Entry, Fault> reader) {}

  static List<Type> types() {
    return List.of(Pause.TYPE, Partition.TYPE, Leave.TYPE);
  }

  /** When it begins, and when it ends if it does. */
  List<Event.Change> changes();

  /** Whether the agent neither wakes nor hears at this time. */
  default boolean silences(int agent, long time) {
    return false;
  }

  /** Whether the two agents are cut off from each other at any time of a message's flight. */
  default boolean separates(int one, int other, long sent, long arrival) {
    return false;
  }

  /** The agents that it takes out of the problem. */
  default BitSet removed() {
    return new BitSet();
  }
}
