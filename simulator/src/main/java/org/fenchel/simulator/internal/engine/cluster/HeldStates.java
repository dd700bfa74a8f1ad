package org.fenchel.simulator.internal.engine.cluster;

import java.util.List;
import java.util.Map;
import org.fenchel.simulator.internal.monitor.state.Question;
import org.fenchel.simulator.internal.monitor.state.Stage;

/**
 * What a worker tells of its agents' states in the rounds that it has reported. A call may cover
 * several rounds, to save trips. Calls go forward through the rounds.
 */
public interface HeldStates {
  /**
   * The agents of a round that count.
   *
   * @param absent those that have left or attack
   * @param whole whether every worker has reported it, so that flows are on their way
   */
  record Scope(int round, int[] absent, boolean whole) {}

  /** Some agents, in ascending order, as a {@link Snapshot} has them. */
  record Part(int[] agents, double[] states, double[] netFlows) {}

  /** A worker's share of a {@link Memory.Whole}, with the agents' states each behind its length. */
  record Recalled(int[] agents, double[] memory, Map<Integer, double[]> solvers) {}

  /** As the layers of {@link ExactSums}. It may answer for the first round alone. */
  List<double[][]> sum(List<Scope> scopes, Stage stage, List<Question> questions);

  /** Those of these agents that it holds. */
  Part select(Scope scope, int[] agents);

  /** All that it holds, with their flows. */
  List<Part> fetch(List<Scope> scopes);

  List<Part> telling(List<Scope> scopes);

  /** Holds on to the memory of a round that is about to be measured. */
  void remember(int round, Stage stage);

  /** Gives that memory. It is asked for only if the coordinator has the rows too. */
  Recalled recall();

  /** Writes that memory to its disk, and removes all others but that of the {@code spare} round. */
  void store(long key, int spare);
}
