package org.fenchel.agents.internal.async;

/** One agent's way of running its algorithm without rounds. It acts only when it wakes. */
public sealed interface Protocol permits Stale, Synchronized, Ledger {
  void wake(Wake wake);
}
