package org.fenchel.simulator.internal.network;

import java.util.BitSet;
import java.util.List;

/** The agents are cut off from all others. */
record Partition(BitSet agents, Interval during) implements Fault {
  static final Type TYPE =
      new Type(
          "partition",
          List.of("agents", "from", "until"),
          entry -> new Partition(entry.agents(), entry.interval()));

  @Override
  public List<Event.Change> changes() {
    return during.changes(TYPE.name(), agents);
  }

  @Override
  public boolean separates(int one, int other, long sent, long arrival) {
    return arrival >= during.from()
        && sent < during.until()
        && agents.get(one) != agents.get(other);
  }
}
