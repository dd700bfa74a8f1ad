package org.fenchel.simulator.internal.study;

import java.util.Optional;
import org.fenchel.simulator.internal.monitor.Ending;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Reading;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.output.RunFolder;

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
}
