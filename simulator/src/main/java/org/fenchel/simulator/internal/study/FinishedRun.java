package org.fenchel.simulator.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fenchel.agents.internal.async.Staleness;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Measurement;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.monitor.Trend;
import org.fenchel.simulator.internal.monitor.state.AsyncState;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.output.StoredLog;
import org.fenchel.simulator.internal.output.SummaryFile;
import org.fenchel.simulator.internal.output.report.StoredRun;
import org.jspecify.annotations.Nullable;

/**
 * What is kept of a run once its files are written.
 *
 * @param ages the mean and the largest age of all values that an async run used
 * @param solution empty if the agents never started
 * @param seconds the wall-clock time of its rounds
 */
public record FinishedRun(
    PlannedRun plan,
    RunFolder folder,
    StopReason stopReason,
    int rounds,
    Optional<Row> row,
    Map<Column, OptionalDouble> ages,
    double[] solution,
    double seconds,
    Optional<Trend> trend) {

  static FinishedRun of(PlannedRun plan, RunFolder folder, Outcome outcome, double seconds) {
    Staleness ages =
        outcome
            .last()
            .flatMap(last -> last.state().async())
            .map(AsyncState::allAges)
            .orElseGet(Staleness::new);
    return new FinishedRun(
        plan,
        folder,
        outcome.stopReason(),
        outcome.rounds(),
        outcome.last().map(Measurement::row),
        Map.of(Column.MEAN_AGE, ages.mean(), Column.MAX_AGE, ages.oldest()),
        outcome.last().map(Measurement::solution).orElse(new double[0]),
        seconds,
        outcome.trend());
  }

  /** Reads a run back from its files, if it has a whole summary. Its solution is left out. */
  static Optional<FinishedRun> stored(PlannedRun plan, RunFolder folder, StoredLog log) {
    return StoredRun.ifWhole(folder.path())
        .map(StoredRun::summary)
        .map(
            summary -> {
              Status status =
                  Arrays.stream(Status.values())
                      .filter(each -> Words.name(each).equals(summary.get("status")))
                      .findFirst()
                      .orElse(Status.FAILED);

              return new FinishedRun(
                  plan,
                  folder,
                  new StopReason(status, String.valueOf(summary.get("reason"))),
                  ((Number) requireNonNull(summary.get("rounds"))).intValue(),
                  log.last(),
                  agesOf(summary, log),
                  new double[0],
                  number(
                          summary.get("seconds") instanceof Map<?, ?> times
                              ? times.get("rounds")
                              : null)
                      .orElse(0),
                  SummaryFile.trendIn(summary));
            });
  }

  /** Without them in the summary, the log still gives the largest age, but not the mean. */
  static Map<Column, OptionalDouble> agesOf(Map<?, ?> summary, StoredLog log) {
    return summary.get(SummaryFile.AGES) instanceof Map<?, ?> all
        ? Map.of(Column.MEAN_AGE, number(all.get("mean")), Column.MAX_AGE, number(all.get("max")))
        : Map.of(Column.MEAN_AGE, OptionalDouble.empty(), Column.MAX_AGE, log.oldest());
  }

  private static OptionalDouble number(@Nullable Object field) {
    return field instanceof Number number
        ? OptionalDouble.of(number.doubleValue())
        : OptionalDouble.empty();
  }
}
