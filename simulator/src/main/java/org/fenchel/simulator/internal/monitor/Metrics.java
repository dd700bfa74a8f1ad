package org.fenchel.simulator.internal.monitor;

import java.util.Map;
import java.util.OptionalDouble;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.solver.Optimum;

/**
 * Measures the agents' state against one problem. Sums run in agent order, so rows are repeatable.
 */
public sealed interface Metrics permits ConsensusMetrics, AllocationMetrics {

  Problem problem();

  Optimum reference();

  /** Fills in the objectives and errors. */
  void measure(Snapshot state, Map<Column, Number> cells);

  /** The answer that the state stands for. */
  double[] solution(Snapshot state);

  /** A certified bound on the stacked error, where there is one. */
  OptionalDouble errorBound(Snapshot state);

  /** The size of the answer, against which an error counts as exploded. */
  double scale();

  /**
   * Whether the agents are far closer to the point that their drifted invariant leads to than to
   * the optimum.
   */
  boolean agreeOnWrongPoint(Snapshot state, Row row);
}
