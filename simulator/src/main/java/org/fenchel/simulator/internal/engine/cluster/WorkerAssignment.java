package org.fenchel.simulator.internal.engine.cluster;

import org.fenchel.agents.internal.host.Packing;

/** Which worker holds which actors. Workers count from 1, since node 0 is the coordinator. */
public record WorkerAssignment(Packing packing, int workers) {
  int firstActor(int worker) {
    return (int) (((worker - 1L) * packing.actors() + workers - 1) / workers);
  }

  public int firstRank(int worker) {
    return Math.min(packing.agents(), packing.first(firstActor(worker)));
  }

  int workerOf(int actor) {
    return (int) ((long) actor * workers / packing.actors()) + 1;
  }
}
