package org.fenchel.agents.internal.async;

import java.util.List;

/** One agent's way of running its algorithm without rounds. It acts only when it wakes. */
public sealed interface Protocol permits Stale, Synchronized, Ledger {
  void wake(Wake wake);

  /** This agent's copy of each of its links' ledgers, if it keeps any. */
  default List<Ledger.Entry> entries() {
    return List.of();
  }
}
