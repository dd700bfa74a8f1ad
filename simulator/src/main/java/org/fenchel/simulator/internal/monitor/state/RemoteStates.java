package org.fenchel.simulator.internal.monitor.state;

import java.util.Optional;
import java.util.function.Supplier;
import org.fenchel.agents.internal.linalg.ExactSums;

/**
 * One round's states, which the workers hold. Once a worker is lost, each question throws {@link
 * WorkerLost}, unless the run goes on without it. Then answers leave its agents out.
 */
public interface RemoteStates {
  int agents();

  /** Whether every worker has answered so far. */
  boolean isWhole();

  ExactSums sum(Snapshot state, Stage stage, Question question);

  /** Brings here the states of some agents, in ascending order. */
  Snapshot select(Snapshot state, int[] agents);

  /** The same for every agent, with the flows. A lost one is as it was last seen. */
  Snapshot fetch(Snapshot state);

  /** The same for each worker's {@link Snapshot#telling} agent. */
  Snapshot telling(Snapshot state);

  /**
   * Has the workers hold on to their memory of this round, if they took one. The result then
   * collects it, or has it written.
   */
  Optional<Supplier<Memory>> remember(Stage stage);
}
