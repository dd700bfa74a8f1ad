package org.fenchel.simulator.internal.monitor;

import java.util.Optional;
import java.util.OptionalDouble;
import org.fenchel.agents.internal.problem.Problem;
import org.fenchel.agents.internal.solver.Optimum;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.setup.problem.TestSet;
import org.jspecify.annotations.Nullable;

/** Measures the agents' state against one problem. What does not apply is null. */
public sealed interface Metrics permits ConsensusMetrics, AllocationMetrics, ProgramMetrics {

  /** The columns that depend on the problem. */
  record Errors(
      @Nullable Double dualObjective,
      @Nullable Double dualError,
      @Nullable Double dualResidual,
      @Nullable Double primalObjective,
      @Nullable Double primalError) {}

  Problem problem();

  /** Empty under {@code monitor.reference = none}. */
  Optional<Optimum> reference();

  /** Unless the row is {@code logged}, columns that would take a solve are left out. */
  Errors measure(Snapshot state, boolean logged);

  /**
   * The distance of the agent in a place from the optimum, or NaN. The primal error is the mean of
   * these.
   */
  double error(Snapshot state, int place);

  /** F(mean x) − F*. The rules allow it only where there is a common x. */
  default @Nullable Double objectiveGap(Snapshot state) {
    return null;
  }

  /** How far the agents are from agreeing. */
  default @Nullable Double spread(Snapshot state) {
    return state.spread();
  }

  /** Of a program: the largest breach of a row, over 1 more than the largest bound. */
  default double violation(Snapshot state) {
    return Double.NaN;
  }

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

  default Optional<TestSet> test() {
    return Optional.empty();
  }
}
