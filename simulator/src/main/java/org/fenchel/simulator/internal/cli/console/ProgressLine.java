package org.fenchel.simulator.internal.cli.console;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.network.Delay;
import org.fenchel.simulator.internal.scenario.AsyncSpec;
import org.fenchel.simulator.internal.scenario.MonitorSpec;
import org.fenchel.simulator.internal.scenario.Scenario;
import org.fenchel.simulator.internal.tuning.TrialResult;

/**
 * A bar that redraws itself on a terminal, and a plain line now and then elsewhere. Unlike a
 * library's, it estimates the time left from the error.
 */
final class ProgressLine {
  private static final int BAR = 20;
  private static final long PLAIN_INTERVAL = TimeUnit.SECONDS.toNanos(10);

  private static final long FIRST_TUNING_LINE = TimeUnit.SECONDS.toNanos(3);

  private final Console console;
  private final MonitorSpec rules;
  private final double timeLimit;
  private final boolean quiet;

  private final LongSupplier nanoTime;
  private long started;
  private long lastPrinted;
  private double firstError = Double.NaN;
  private int firstRound;
  private int drawn;

  ProgressLine(Console console, Scenario scenario, boolean quiet, LongSupplier nanoTime) {

    this.console = console;
    rules = scenario.monitor();
    timeLimit =
        scenario.execution().async().map(AsyncSpec::timeLimit).orElse(Delay.FOREVER).doubleValue();
    this.quiet = quiet;

    this.nanoTime = nanoTime;
    started = nanoTime.getAsLong();
    lastPrinted = started;
  }

  /** Shows a search, whose length is not known in advance. */
  synchronized void showTuning(String name, List<TrialResult> trials) {
    long now = nanoTime.getAsLong();
    String text =
        name
            + "tuning, "
            + Words.count(trials.size(), "trial")
            + " so far, of up to "
            + Words.count(trials.stream().mapToInt(TrialResult::rounds).max().orElse(0), "round");
    if (console.terminal()) {
      draw(text);
    } else if (now - lastPrinted >= (lastPrinted == started ? FIRST_TUNING_LINE : PLAIN_INTERVAL)) {
      lastPrinted = now;
      console.err().println(text);
    }
  }

  /** The time so far went into tuning, and says nothing of the run's pace. */
  synchronized void restart() {
    clear();
    started = nanoTime.getAsLong();
    lastPrinted = started;
  }

  synchronized void resumeAt(int round) {
    firstRound = round;
  }

  synchronized void show(Row row) {
    long now = nanoTime.getAsLong();
    double error = row.value(rules.hasReference() ? Column.PRIMAL_ERROR : Column.CONSENSUS_ERROR);
    firstError = Double.isNaN(firstError) ? error : firstError;
    if (quiet || (!console.terminal() && now - lastPrinted < PLAIN_INTERVAL)) {
      return;
    }
    lastPrinted = now;
    double done =
        Math.min(
            1,
            Math.max(
                share(row.round(), error),
                Math.max(
                    rules
                        .wallTime()
                        .map(limit -> (double) (now - started) / limit.toNanos())
                        .orElse(0.0),
                    row.value(Column.TIME) > 0 ? row.value(Column.TIME) * 1e9 / timeLimit : 0)));
    String text =
        "round "
            + Words.whole(row.round())
            + (rules.hasReference() ? ", error " : ", consensus error ")
            + Words.number(error, 3)
            + (done > 0
                ? ", about " + time((now - started) / 1e9 * (1 - done) / done) + " left"
                : "");
    if (console.terminal()) {
      int filled = (int) (BAR * done);
      draw("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + text);
    } else {
      console.err().println(text);
    }
  }

  /** The share of the run that is done, taking the error to fall by a constant factor a round. */
  private double share(int round, double error) {
    double byError =
        Math.log(firstError / error)
            / Math.log(
                firstError
                    / rules
                        .primalError()
                        .orElse(
                            rules.hasReference()
                                ? Double.NaN
                                : rules.consensusError().orElse(Double.NaN)));
    return Math.max(
        (double) (round - firstRound) / Math.max(1, rules.rounds() - firstRound),
        byError > 0 ? byError : 0);
  }

  private static String time(double seconds) {
    return seconds < 100
        ? Math.round(seconds) + " s"
        : seconds < 6000 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
  }

  private void draw(String text) {
    console
        .err()
        .print(
            "\r"
                + text
                + " ".repeat(Math.max(0, drawn - text.length()))
                + (text.isEmpty() ? "\r" : ""));
    console.err().flush();
    drawn = text.length();
  }

  synchronized void clear() {
    if (drawn > 0) {
      draw("");
    }
  }
}
