package org.fenchel.simulator.internal.monitor;

import java.util.List;
import java.util.Optional;
import org.fenchel.agents.StateCodec;
import org.fenchel.agents.Stateful;
import org.fenchel.agents.internal.theory.RoundsRule;
import org.fenchel.agents.internal.theory.TheoremConstants;
import org.fenchel.simulator.internal.monitor.state.Snapshot;

/** Follows w from window to window, as (13) and rule (16) require. */
public final class TheoremTracker implements Stateful {
  private final TheoremConstants constants;
  private final Optional<RoundsRule> rule;
  private final List<double[]> dualOptimum;
  private final double[] origin;
  private double firstError;
  private double largestNorm;

  /** M̃ of (12), which looks at the windows before the present one. */
  private double earlierDistance;

  private double distance;

  public TheoremTracker(
      TheoremConstants constants, Optional<RoundsRule> rule, List<double[]> dualOptimum) {
    this.constants = constants;
    this.rule = rule;
    this.dualOptimum = dualOptimum;
    origin = new double[dualOptimum.get(0).length];
  }

  /** Must see every round at which a window starts. */
  void follow(Snapshot state, double dualError) {
    if (state.round() == 0) {
      firstError = dualError;
    }
    if (state.round() % constants.window() == 0) {
      earlierDistance = Math.max(earlierDistance, distance);
      distance =
          Math.sqrt(state.sum(agent -> state.squaredDualDistance(agent, dualOptimum.get(agent))));
      largestNorm =
          Math.max(
              largestNorm, Math.sqrt(state.sum(agent -> state.squaredDualDistance(agent, origin))));
    }
  }

  double dualErrorBound(int round) {
    return constants.dualErrorBound(round, firstError, earlierDistance);
  }

  boolean guarantees(int round, double accuracy) {
    // The paper tests the rule at the starts of windows only.
    return round - round % constants.window() >= rule.orElseThrow().rounds(accuracy, largestNorm);
  }

  @Override
  public void saveOrRestore(StateCodec codec) {
    firstError = codec.number(firstError);
    largestNorm = codec.number(largestNorm);
    earlierDistance = codec.number(earlierDistance);
    distance = codec.number(distance);
  }
}
