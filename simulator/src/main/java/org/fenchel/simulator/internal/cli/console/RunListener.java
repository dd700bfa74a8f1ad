package org.fenchel.simulator.internal.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fenchel.simulator.internal.diagnostics.Words;
import org.fenchel.simulator.internal.monitor.Column;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.monitor.Row;
import org.fenchel.simulator.internal.monitor.Status;
import org.fenchel.simulator.internal.output.Remarks;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.study.FinishedRun;
import org.fenchel.simulator.internal.study.PlannedRun;
import org.fenchel.simulator.internal.study.Study;
import org.fenchel.simulator.internal.study.StudyRunner;
import org.fenchel.simulator.internal.tuning.TrialResult;
import org.fenchel.simulator.internal.tuning.Tuning;

/** Tells the user how a run or a study goes. */
public final class RunListener implements StudyRunner.Listener {
  private final Console console;
  private final Study study;
  private final boolean quiet;
  private final BooleanSupplier interrupted;
  private final ProgressLine progress;
  private Optional<Outcome> single = Optional.empty();
  private final List<String> unwritten = new ArrayList<>();
  private int total;
  private boolean seeksFailures;
  private int done;

  public RunListener(Console console, Study study, boolean quiet, BooleanSupplier interrupted) {
    this.console = console;
    this.study = study;
    this.quiet = quiet;
    total = study.own().size();
    this.interrupted = interrupted;
    progress =
        new ProgressLine(
            console,
            study.plans().get(0).scenario(),
            quiet || !study.isSingleRun(),
            System::nanoTime);
  }

  /** For a study whose runs are meant to fail in part, so that this needs no remark. */
  public void expectFailures() {
    seeksFailures = true;
  }

  @Override
  public synchronized void extended(int runs) {
    total = runs;
  }

  @Override
  public void show(Row row) {
    progress.show(row);
  }

  @Override
  public void resumesAt(int round) {
    progress.resumeAt(round);
  }

  @Override
  public boolean interrupted() {
    return interrupted.getAsBoolean();
  }

  @Override
  public synchronized void tuning(PlannedRun plan, List<TrialResult> trials) {
    if (!quiet) {
      progress.showTuning(nameOf(plan), trials);
    }
  }

  @Override
  public synchronized void tuned(PlannedRun plan, Tuning tuning) {
    progress.restart();
    if (!quiet) {
      console.err().println(nameOf(plan) + tuning.describe());
    }
    if (tuning.cutShort()) {
      console.warn(nameOf(plan) + Tuning.CUT_SHORT);
    }
    tuning
        .pluginFailure()
        .ifPresent(
            failure ->
                console.warn(
                    nameOf(plan)
                        + "a trial failed: "
                        + failure.getMessage()
                        + "; the whole trace is in the run's "
                        + RunFolder.LOG));
  }

  private String nameOf(PlannedRun plan) {
    return study.isSingleRun()
        ? ""
        : (plan.scenario().algorithm().tunesEachSeed() || plan.label().describe().isEmpty()
                ? plan.folder()
                : plan.label().describe())
            + ": ";
  }

  @Override
  public synchronized void finished(PlannedRun plan, Outcome outcome) {
    progress.clear();
    String run = "[" + ++done + "/" + total + "] " + plan.folder() + ": ";
    if (study.isSingleRun()) {
      single = Optional.of(outcome);
    } else if (outcome.status() == Status.FAILED) {
      console.error(run + outcome.stopReason().reason());
    } else if (!quiet) {
      console
          .err()
          .println(
              run
                  + Words.name(outcome.status())
                  + " after "
                  + Words.count(outcome.rounds(), "round")
                  + outcome
                      .last()
                      .filter(last -> last.row().cells().containsKey(Column.PRIMAL_ERROR))
                      .map(
                          last ->
                              ", error " + Words.number(last.row().value(Column.PRIMAL_ERROR), 3))
                      .orElse(""));
    }
    if (!study.isSingleRun() && !quiet && !seeksFailures) {
      Remarks remarks = new Remarks(plan.scenario(), outcome, plan.fasterSetting());
      Stream.concat(remarks.drifted().stream(), remarks.rising().stream())
          .forEach(remark -> console.out().println(plan.folder() + ": " + remark));
    }
  }

  @Override
  public synchronized void unwritten(IOException failure) {
    unwritten.add(
        (study.isSingleRun() ? "after the run, " : "after the runs, ") + failure.getMessage());
  }

  @Override
  public synchronized void skipped() {
    done++;
  }

  /**
   * Prints the closing summary, which for a study starts with the caller's own. Then throws if a
   * file above the runs is missing.
   */
  public synchronized void close(
      List<FinishedRun> runs, RunFolder folder, double seconds, Consumer<List<FinishedRun>> summary)
      throws IOException {
    progress.clear();
    summarize(runs, folder, seconds, summary);
    if (!unwritten.isEmpty()) {
      throw new IOException(String.join("\nerror: ", unwritten));
    }
  }

  private void summarize(
      List<FinishedRun> runs,
      RunFolder folder,
      double seconds,
      Consumer<List<FinishedRun>> summary) {
    if (single.isPresent()) {
      new RunSummaryPrinter(
              console,
              study.plans().get(0).scenario(),
              single.get(),
              study.plans().get(0).fasterSetting())
          .print(folder, seconds, quiet, unwritten.isEmpty());
      return;
    }
    if (study.isSingleRun()) {
      return;
    }
    long unmet =
        runs.stream()
            .filter(run -> Remarks.fellShort(run.plan().scenario(), run.stopReason(), run.rounds()))
            .count();
    if (unmet > 0 && !seeksFailures) {
      console.warn(
          Words.count(unmet, "run") + " reached stop.rounds before any other stop rule was met");
    }
    if (total == 0 && !quiet) {
      console
          .out()
          .println(
              "the shard "
                  + study.shard()
                  + " has none of the "
                  + Words.count(study.plans().size(), "run"));
    } else if (!quiet) {
      summary.accept(runs);
      Map<Status, Long> counts =
          runs.stream()
              .collect(
                  Collectors.groupingBy(
                      run -> run.stopReason().status(), TreeMap::new, Collectors.counting()));
      console
          .out()
          .println(
              Words.count(runs.size(), "run")
                  + " in "
                  + Words.number(seconds, 2)
                  + " s: "
                  + Words.list(
                      counts.entrySet().stream()
                          .map(count -> count.getValue() + " " + Words.name(count.getKey()))
                          .toList()));
      if (unwritten.isEmpty()) {
        printFiles(console, folder);
      }
    }
  }

  public static void printFiles(Console console, RunFolder study) {
    if (Files.exists(study.file(RunFolder.RUNS))) {
      console.out().println("  table   " + study.file(RunFolder.RUNS));
    }
    if (Files.exists(study.file(RunFolder.REPORT))) {
      console.out().println("  report  " + study.file(RunFolder.REPORT));
    }
  }
}
