package org.fenchel.agents.internal.async;

/** One agent's way of running its algorithm without rounds. It acts only when it wakes. */
public interface Protocol {
  void wake(Wake wake);
}
