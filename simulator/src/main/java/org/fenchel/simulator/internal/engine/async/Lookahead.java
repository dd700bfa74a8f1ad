package org.fenchel.simulator.internal.engine.async;

import java.util.Optional;
import org.fenchel.topology.internal.graph.Adjacency;

/** Tells whether a waking can be released along with earlier ones that have not finished. */
final class Lookahead {
  private final long leastLatency;
  private final long[] batchOf;
  private final long[] exposedAt;
  private long batch = 1;
  private long allExposedAt = Long.MAX_VALUE;

  Lookahead(int agents, long leastLatency) {
    this.leastLatency = leastLatency;
    batchOf = new long[agents];
    exposedAt = new long[agents];
  }

  void startBatch() {
    batch++;
    allExposedAt = Long.MAX_VALUE;
  }

  /**
   * Whether nothing released so far, or waiting to leave, could reach the agent before this time.
   */
  boolean allows(int agent, long time, long nextRelease) {
    return time <= nextRelease + leastLatency
        && time <= allExposedAt
        && (batchOf[agent] != batch || time <= exposedAt[agent]);
  }

  /** Wakings must be released in order of time. */
  void release(int agent, long time, Optional<Adjacency> reach) {
    batchOf[agent] = batch;
    exposedAt[agent] = time;
    if (reach.isEmpty()) {
      allExposedAt = Math.min(allExposedAt, time + leastLatency);
      return;
    }
    Adjacency links = reach.get();
    for (int k = 0; k < links.outDegree(agent); k++) {
      expose(links.receiver(agent, k), time);
    }
    for (int k = 0; k < links.inDegree(agent); k++) {
      expose(links.sender(agent, k), time);
    }
  }

  private void expose(int agent, long time) {
    if (batchOf[agent] != batch) {
      batchOf[agent] = batch;
      exposedAt[agent] = time + leastLatency;
    }
  }
}
