package org.fenchel.simulator.internal.monitor.state;

import java.util.Map;
import org.fenchel.agents.internal.state.SavedAgents;

/** What the agents remember at a checkpoint. It is kept where the data is. */
public sealed interface Memory {
  int size();

  /**
   * All of it.
   *
   * @param solvers by agent, what its {@link Settlement} goes on from, if anything
   */
  record Whole(SavedAgents agents, Map<Integer, double[]> solvers) implements Memory {
    @Override
    public int size() {
      return agents.size();
    }
  }

  /** Each worker has its own part on its disk, under this key. */
  record OnWorkers(long key, int size) implements Memory {}
}
