package org.fenchel.simulator.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Reading;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.monitor.StopReason;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.Scenario;

/** The few lines that end a single run. */
record RunSummaryPrinter(
    Console console, Scenario scenario, Outcome outcome, Optional<String> fasterSetting) {
  private static final List<Column> SHOWN =
      List.of(Column.PRIMAL_ERROR, Column.DUAL_ERROR, Column.CONSENSUS_ERROR);

  /** The error, relative to the size of the answer, above which a run has not arrived. */
  private static final double FAR = 1e-3;

  void print(RunFolder folder, double seconds, boolean quiet) {
    String reason = outcome.stopReason().reason();
    if (outcome.status() == Status.FAILED) {
      console.error(reason);
    } else if (outcome.status() == Status.DIVERGED) {
      console.error("diverged by round " + outcome.rounds() + ": " + reason);
    } else if (fellShort(scenario, outcome.stopReason(), outcome.rounds())) {
      console.warn(
          "stop.rounds = " + outcome.rounds() + " was reached before any other stop rule was met");
    }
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
    line("files", folder.path().toString());
    line("report", folder.file(RunFolder.REPORT).toString());
    drifted(scenario, outcome).ifPresent(console.out()::println);
    fasterSetting
        .filter(any -> endedFar())
        .ifPresent(
            setting ->
                console
                    .out()
                    .println(
                        "This is still far from the optimum. Setting "
                            + setting
                            + " usually needs far fewer rounds."));
  }

  private boolean endedFar() {
    return outcome.status() == Status.FINISHED
        && outcome.rounds() > 0
        && outcome
            .last()
            .filter(
                last -> last.row().value(Column.PRIMAL_ERROR) > FAR * last.metrics().scale() + 1e-9)
            .isPresent();
  }

  private void printFigures(Reading last) {
    Row row = last.row();
    SHOWN.stream()
        .filter(row.cells()::containsKey)
        .forEach(
            column -> line(column.header().replace('_', ' '), Words.number(row.value(column), 3)));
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

  static boolean fellShort(Scenario scenario, StopReason stopReason, int rounds) {
    return stopReason.status() == Status.FINISHED
        && rounds == scenario.monitor().rounds()
        && scenario.monitor().hasRuleBesidesRounds();
  }

  /** The plain words for a run whose agents agree on the wrong point. */
  static Optional<String> drifted(Scenario scenario, Outcome outcome) {
    return outcome
        .last()
        .filter(
            last ->
                !scenario.execution().isExact()
                    && outcome.status() != Status.DIVERGED
                    && last.metrics().agreeOnWrongPoint(last.state(), last.row()))
        .map(
            last ->
                "The agents agree on the wrong point: stale values made "
                    + (last.state().layout().dual()
                        ? "the sum of the w_i drift by "
                            + Words.number(last.row().value(Column.DUAL_RESIDUAL), 3)
                        : "the method's invariant drift")
                    + ". The other protocols do not drift.");
  }

  private void line(String label, String value) {
    console.out().printf(Locale.ROOT, "  %-16s %s%n", label, value);
  }
}
