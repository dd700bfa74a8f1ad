package org.fenchel.agents.internal.async;

/** What travels over a link in async mode. Each protocol has its own. */
public interface Packet {
  /** The numbers that it carries, for the log's traffic. */
  int floats();
}
