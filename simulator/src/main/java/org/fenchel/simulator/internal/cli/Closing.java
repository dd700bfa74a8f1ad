package org.fenchel.simulator.internal.cli;

import java.util.List;
import java.util.Locale;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Reading;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.setup.Experiment;
import org.fenchel.simulator.internal.text.Words;

/** The few lines that end a run. */
record Closing(Console console, Experiment experiment, Outcome outcome) {
  private static final List<Column> SHOWN =
      List.of(Column.PRIMAL_ERROR, Column.DUAL_ERROR, Column.CONSENSUS_ERROR);

  void print(RunFolder folder, double seconds, boolean quiet) {
    String reason = outcome.ending().reason();
    if (outcome.status() == Status.FAILED) {
      console.error(reason);
    } else if (outcome.status() == Status.DIVERGED) {
      console.error("diverged by round " + outcome.rounds() + ": " + reason);
    }
    MonitorSpec rules = experiment.scenario().monitor();
    if (outcome.status() == Status.FINISHED
        && outcome.rounds() == rules.rounds()
        && rules.hasRuleBesidesRounds()) {
      console.warn(
          "stop.rounds = " + rules.rounds() + " was reached before any other stop rule was met");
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
                + " of "
                + Words.count(experiment.roster().size(), "agent")
                + " in "
                + Words.number(seconds, 2)
                + " s"
                + (outcome.status() == Status.FAILED ? "" : ": " + reason));
    outcome
        .last()
        .map(Reading::row)
        .ifPresent(
            row ->
                SHOWN.stream()
                    .filter(row.cells()::containsKey)
                    .forEach(
                        column ->
                            line(
                                column.header().replace('_', ' '),
                                Words.number(row.value(column), 3))));
    outcome.last().filter(reading -> outcome.status() != Status.DIVERGED).stream()
        .flatMapToDouble(reading -> reading.errorBound().stream())
        .forEach(bound -> line("error bound", Words.number(bound, 3)));
    outcome
        .last()
        .map(Reading::row)
        .filter(row -> row.cells().containsKey(Column.TIME))
        .ifPresent(
            row ->
                line(
                    "simulated time",
                    Words.number(row.value(Column.TIME))
                        + " s, with "
                        + Words.whole((long) row.value(Column.LOST))
                        + " of "
                        + Words.count((long) row.value(Column.MESSAGES), "message")
                        + " lost"));
    line("files", folder.path().toString());
    outcome
        .last()
        .filter(
            last ->
                experiment.scenario().execution().uses(AsyncSpec.Protocol.STALE)
                    && last.gauge().agreeOnWrongPoint(last.state(), last.row()))
        .ifPresent(last -> console.out().println(drift(last.row())));
  }

  private static String drift(Row row) {
    return "The agents agree on the wrong point: stale values made the sum of the w_i drift by "
        + Words.number(row.value(Column.DUAL_RESIDUAL), 3)
        + ". The ledger and synchronized protocols do not drift.";
  }

  private void line(String label, String value) {
    console.out().printf(Locale.ROOT, "  %-16s %s%n", label, value);
  }
}
