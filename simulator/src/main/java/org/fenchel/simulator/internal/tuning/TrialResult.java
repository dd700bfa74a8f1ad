package org.fenchel.simulator.internal.tuning;

import java.util.Comparator;
import org.fenchel.simulator.internal.monitor.Status;

/**
 * How far a trial got.
 *
 * @param status {@link Status#INTERRUPTED} if the search took it no further
 * @param error the last primal error
 */
public record TrialResult(double step, Status status, int rounds, double error) {
  /** For trials that were given the same rounds. */
  static final Comparator<TrialResult> BEST_FIRST =
      Comparator.comparing(TrialResult::isBroken)
          .thenComparingInt(
              trial -> trial.status == Status.CONVERGED ? trial.rounds : Integer.MAX_VALUE)
          .thenComparingDouble(trial -> trial.isBroken() ? trial.step : trial.error);

  boolean isBroken() {
    return status == Status.DIVERGED || status == Status.FAILED;
  }
}
