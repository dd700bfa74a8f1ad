package org.fenchel.simulator.internal.monitor;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.fenchel.simulator.internal.monitor.state.Memory;
import org.fenchel.simulator.internal.network.Traffic;

/**
 * A run just before the monitor evaluated a round. A resumed run starts by evaluating that round
 * again.
 *
 * @param reached the last round that the run is known to have passed, which may be a little later
 * @param logs how much of convergence.csv precedes the round, and then of events.csv if there is
 *     one
 * @param seconds the wall-clock time of the rounds so far
 * @param evaluator the {@link RoundEvaluator}'s own state
 * @param followsWindows whether that includes a {@link TheoremTracker}'s
 * @param clock empty in rounds mode
 */
public record Checkpoint(
    int round,
    int reached,
    List<RowSink.Mark> logs,
    Traffic traffic,
    double seconds,
    double[] evaluator,
    Memory memory,
    boolean followsWindows,
    Optional<Clock> clock) {
  /**
   * An async run outside its agents.
   *
   * @param time that of the round's row, in nanoseconds
   * @param unsampled the rounds that some agents have passed without a record of their state
   */
  public record Clock(long time, int[] unsampled, double[] state) {}

  /** Where checkpoints go. */
  public interface Store {
    /**
     * It may decline for a run that has {@code reached} too little, and then does not ask for the
     * checkpoint.
     */
    void save(int reached, Supplier<Checkpoint> checkpoint) throws IOException;
  }
}
