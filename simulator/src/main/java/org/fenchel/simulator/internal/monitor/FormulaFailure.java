package org.fenchel.simulator.internal.monitor;

import java.util.Optional;
import org.fenchel.agents.internal.algorithm.formula.FormulaMethod;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.state.Snapshot;
import org.fenchel.simulator.internal.setup.Experiment;

/** Finds the first line of a formula that has failed at any agent. */
final class FormulaFailure {
  private FormulaFailure() {}

  static Optional<StopReason> in(Snapshot state, Experiment experiment) {
    if (!(experiment.method().factory().method() instanceof FormulaMethod method)) {
      return Optional.empty();
    }
    Snapshot first = state.telling();
    int at = state.layout().extraAt(0);
    return Optional.of(first)
        .filter(any -> first.agents() > 0)
        .map(
            any ->
                new StopReason(
                    Status.DIVERGED,
                    "at "
                        + experiment.roster().describe(first.number(0))
                        + " after "
                        + Words.count((int) first.states()[at], "exchange")
                        + ", "
                        + method.describeFailure((int) first.states()[at + 1])));
  }
}
