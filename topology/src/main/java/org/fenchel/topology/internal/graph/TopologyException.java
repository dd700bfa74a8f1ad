package org.fenchel.topology.internal.graph;

/** A network that cannot be built as asked. The message is written for the user. */
public final class TopologyException extends RuntimeException {
  public TopologyException(String message) {
    super(message);
  }
}
