package org.fenchel.simulator.internal.cli.console;

import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Measurement;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.Remarks;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.Scenario;

/** The few lines that end a single run. */
record RunSummaryPrinter(
    Console console, Scenario scenario, Outcome outcome, Optional<String> fasterSetting) {
  private static final List<Column> SHOWN =
      List.of(Column.PRIMAL_ERROR, Column.DUAL_ERROR, Column.VIOLATION, Column.CONSENSUS_ERROR);

  void print(RunFolder folder, double seconds, boolean quiet, boolean allWritten) {
    Remarks remarks = new Remarks(scenario, outcome, fasterSetting);
    String reason = outcome.stopReason().reason();
    if (outcome.status() == Status.FAILED) {
      console.error(reason);
    } else if (outcome.status() == Status.DIVERGED) {
      console.error("diverged by round " + outcome.rounds() + ": " + reason);
    }
    remarks.shortfall().ifPresent(console::warn);
    if (quiet) {
      return;
    }
    console
        .out()
        .println(
            Words.name(outcome.status())
                + " after "
                + Words.count(outcome.rounds(), "round")
                + " in "
                + Words.number(seconds, 2)
                + " s"
                + (outcome.status() == Status.FAILED ? "" : ": " + reason));
    outcome.last().ifPresent(this::printFigures);
    remarks.trend().ifPresent(words -> line("trend", words));
    line("files", folder.path().toString());
    if (allWritten && Files.exists(folder.file(RunFolder.REPORT))) {
      line("report", folder.file(RunFolder.REPORT).toString());
    }
    Stream.of(remarks.drifted(), remarks.rising(), remarks.overtaken(), remarks.far())
        .flatMap(Optional::stream)
        .forEach(console.out()::println);
  }

  private void printFigures(Measurement last) {
    Row row = last.row();
    if (row.cells().containsKey(Column.VIOLATION)) {
      line("objective", Words.number(row.value(Column.PRIMAL_OBJECTIVE), 9));
    }
    SHOWN.stream()
        .filter(row.cells()::containsKey)
        .forEach(
            column -> line(column.header().replace('_', ' '), Words.number(row.value(column), 3)));
    last.scores(last.solution())
        .ifPresent(
            scores ->
                scores.forEach(
                    (name, score) ->
                        line(
                            "test " + name,
                            score instanceof Integer rows
                                ? Words.whole(rows)
                                : Words.number(score.doubleValue(), 4))));
    if (outcome.status() != Status.DIVERGED) {
      last.errorBound().ifPresent(bound -> line("error bound", Words.number(bound, 3)));
    }
    if (row.cells().containsKey(Column.TIME)) {
      line(
          "simulated time",
          Words.number(row.value(Column.TIME))
              + " s, with "
              + Words.whole((long) row.value(Column.LOST))
              + " of "
              + Words.count((long) row.value(Column.MESSAGES), "message")
              + " lost");
    }
  }

  private void line(String label, String value) {
    console.out().printf(Locale.ROOT, "  %-16s %s%n", label, value);
  }
}
