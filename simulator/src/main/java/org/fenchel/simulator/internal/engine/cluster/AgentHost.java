package org.fenchel.simulator.internal.engine.cluster;

/** How the coordinator has a worker start its agents. */
public interface AgentHost {
  /** The agents whose memory of a checkpoint is on its disk, as the words of a bit set. */
  long[] kept(long key, int round);

  /** Takes on the agents that were assigned since the last run began. */
  void begin(RunTerms terms);

  /** Waits until it knows this version of the {@link Roll}, and gives the time of its async run. */
  long meet(int version);

  /**
   * Starts them, unless another run has begun since. In async mode, a worker that has come back
   * does so at a later time.
   */
  void start(int run, long time, int restarts);
}
