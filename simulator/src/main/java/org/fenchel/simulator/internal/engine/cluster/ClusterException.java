package org.fenchel.simulator.internal.engine.cluster;

/** Something that went wrong on or between machines. The message is written for the user. */
public final class ClusterException extends RuntimeException {
  public ClusterException(String message) {
    super(message);
  }
}
