package org.fenchel.simulator.internal.network;

import java.util.BitSet;
import java.util.List;

/** The agents keep their state, and neither wake nor hear. */
record Pause(BitSet agents, Interval during) implements Fault {
  static final Type TYPE =
      new Type(
          "pause",
          List.of("agents", "from", "until"),
          entry -> new Pause(entry.agents(), entry.interval()));

  @Override
  public List<Event.Change> changes() {
    return during.changes(TYPE.name(), agents);
  }

  @Override
  public boolean silences(int agent, long time) {
    return time >= during.from() && time < during.until() && agents.get(agent);
  }
}
