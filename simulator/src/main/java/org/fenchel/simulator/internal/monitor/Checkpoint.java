package org.fenchel.simulator.internal.monitor;

import java.io.IOException;
import org.fenchel.agents.internal.state.SavedAgents;
import org.fenchel.simulator.internal.network.Traffic;

/**
 * A run just before the monitor evaluated a round. A resumed run starts by evaluating that round
 * again.
 *
 * @param reached the last round that the run is known to have passed, which may be a little later
 * @param log how much of convergence.csv precedes the round
 * @param seconds the wall-clock time of the rounds so far
 * @param evaluator the {@link RoundEvaluator}'s own state
 */
public record Checkpoint(
    int round,
    int reached,
    RowSink.Mark log,
    Traffic traffic,
    double seconds,
    double[] evaluator,
    SavedAgents agents) {
  /** Where checkpoints go. */
  public interface Store {
    void save(Checkpoint checkpoint) throws IOException;
  }

  /**
   * Under the paper's weights, whether the evaluator's state includes a {@link TheoremTracker}'s.
   */
  public boolean followsWindows() {
    return evaluator.length > 1;
  }

  Checkpoint reaching(int later) {
    return new Checkpoint(
        round, Math.max(reached, later), log, traffic, seconds, evaluator, agents);
  }
}
