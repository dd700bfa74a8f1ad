package org.fenchel.simulator.internal.engine.async;

import org.fenchel.agents.internal.rounds.ReportSchedule;
import org.fenchel.simulator.internal.scenario.Scenario;

/** Before which rows the clock copies the whole run, for a checkpoint. No result depends on it. */
final class SaveSchedule {
  /** A copy costs about as much as a few periods. */
  private static final int ROUNDS_APART = 256;

  private final ReportSchedule reporting;
  private final int lastRound;
  private final long interval;
  private long savedAt = System.nanoTime();
  private int saved;
  private int considered;

  /** {@code resumedAt} is the round of the checkpoint that the run starts from, or 0. */
  SaveSchedule(Scenario scenario, ReportSchedule reporting, int resumedAt) {
    this.reporting = reporting;
    lastRound = scenario.lastRound();
    interval = scenario.execution().checkpointEvery().toNanos();
    saved = resumedAt;
    considered = resumedAt;
  }

  /** Answers yes at most once for a round. */
  boolean takes(int round) {
    if (round <= considered) {
      return false;
    }
    considered = round;
    boolean due =
        round == lastRound
            || (reporting.endsBatch(round)
                && (round - saved > ROUNDS_APART - reporting.batchRounds()
                    || System.nanoTime() - savedAt >= interval));
    if (due) {
      saved = round;
      savedAt = System.nanoTime();
    }
    return due;
  }
}
