package org.fenchel.simulator.internal.network;

import java.util.BitSet;
import java.util.List;

/** The agents are gone for good, and their neighbours are told. */
record Leave(BitSet removed, long at) implements Fault {
  static final Type TYPE =
      new Type(
          "leave", List.of("agents", "at"), entry -> new Leave(entry.agents(), entry.time("at")));

  @Override
  public List<Event.Change> changes() {
    return List.of(new Event.Change(at, TYPE.name(), removed, true));
  }

  @Override
  public boolean silences(int agent, long time) {
    return time >= at && removed.get(agent);
  }
}
