package org.fenchel.simulator.internal.monitor;

import java.util.Optional;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.diagnostics.WorkerLost;
import org.fenchel.simulator.internal.scenario.hocon.Key;

/**
 * Why a run ends.
 *
 * @param reason a phrase for the user
 * @param cause what was thrown, for run.log
 */
public record StopReason(Status status, String reason, Optional<Throwable> cause) {
  public StopReason(Status status, String reason) {
    this(status, reason, Optional.empty());
  }

  public static StopReason failure(String what, Throwable cause) {
    return new StopReason(Status.FAILED, what + ": " + Words.cause(cause), Optional.of(cause));
  }

  public static StopReason limit(Key rule) {
    return new StopReason(Status.FINISHED, rule.path() + " was reached");
  }

  public static StopReason of(WorkerLost lost) {
    return new StopReason(Status.FAILED, Words.cause(lost), Optional.of(lost));
  }

  /** Whether the run could go on if a worker came back. */
  public boolean isLoss() {
    return cause.filter(WorkerLost.class::isInstance).isPresent();
  }
}
