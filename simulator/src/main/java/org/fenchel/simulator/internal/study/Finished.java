package org.fenchel.simulator.internal.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.fenchel.simulator.internal.monitor.Ending;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Reading;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.ConvergenceLog;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.report.StoredRun;
import org.fenchel.simulator.internal.text.Words;

/**
 * What is kept of a run once its files are written.
 *
 * @param solution empty if the agents never started
 */
public record Finished(
    PlannedRun plan,
    RunFolder folder,
    Ending ending,
    int rounds,
    Optional<Row> row,
    double[] solution) {
  static Finished of(PlannedRun plan, RunFolder folder, Outcome outcome) {
    return new Finished(
        plan,
        folder,
        outcome.ending(),
        outcome.rounds(),
        outcome.last().map(Reading::row),
        outcome.last().map(Reading::solution).orElse(new double[0]));
  }

  /** Reads a run back from its files, if it has a summary. Its solution is left out. */
  static Optional<Finished> stored(PlannedRun plan, RunFolder folder) throws IOException {
    if (!Files.exists(folder.file(RunFolder.SUMMARY))) {
      return Optional.empty();
    }
    Map<?, ?> summary = StoredRun.open(folder.path()).summary();
    Status status =
        Arrays.stream(Status.values())
            .filter(each -> Words.name(each).equals(summary.get("status")))
            .findFirst()
            .orElse(Status.FAILED);
    return Optional.of(
        new Finished(
            plan,
            folder,
            new Ending(status, String.valueOf(summary.get("reason"))),
            ((Number) requireNonNull(summary.get("rounds"))).intValue(),
            status.endedByItself() ? Optional.of(ConvergenceLog.lastRow(folder)) : Optional.empty(),
            new double[0]));
  }

  /** Whether the run ended by itself, and its files still hold that end. */
  boolean isWhole() {
    return ending.status().endedByItself()
        && row.filter(last -> last.round() == rounds).isPresent()
        && Files.exists(folder.file(RunFolder.AGENTS));
  }
}
