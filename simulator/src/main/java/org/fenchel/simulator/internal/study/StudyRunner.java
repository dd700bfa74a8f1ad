package org.fenchel.simulator.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.fenchel.simulator.internal.monitor.Ending;
import org.fenchel.simulator.internal.monitor.Outcome;
import org.fenchel.simulator.internal.output.RunFolder;
import org.fenchel.simulator.internal.report.Report;
import org.fenchel.simulator.internal.run.Progress;
import org.fenchel.simulator.internal.run.Runner;

/** Runs a study's runs side by side, and writes what stands above them. */
public final class StudyRunner {
  /** Follows a study. Its methods may be called from any thread. */
  public interface Listener extends Progress {
    /** A run has ended. The outcome holds its full state, and is not kept. */
    default void finished(PlannedRun plan, Outcome outcome) {}
  }

  private final Study study;
  private final RunFolder folder;
  private final Listener listener;

  public StudyRunner(Study study, RunFolder folder, Listener listener) {
    this.study = study;
    this.folder = folder;
    this.listener = listener;
  }

  /**
   * The runs that started, in order. {@code since} is the {@link System#nanoTime} when set-up
   * began.
   */
  public List<Finished> run(long since) throws IOException {
    List<Finished> runs =
        study.isSingleRun()
            ? List.of(runOne(study.plans().get(0), folder, since, false))
            : runAll();
    if (!study.isSingleRun()) {
      folder.write(RunFolder.RUNS, out -> RunsTable.write(out, runs));
    }
    List<Path> written =
        runs.stream()
            .map(Finished::folder)
            .filter(run -> Files.exists(run.file(RunFolder.SUMMARY)))
            .map(RunFolder::path)
            .toList();
    if (!written.isEmpty()) {
      folder.write(RunFolder.REPORT, Report.of(study.name(), written)::writeTo);
    }
    return runs;
  }

  private List<Finished> runAll() {
    double heaviest = study.plans().stream().mapToDouble(PlannedRun::heap).max().orElseThrow();
    int lanes =
        (int)
            Math.max(
                1,
                Math.min(
                    Runtime.getRuntime().availableProcessors(),
                    Runtime.getRuntime().maxMemory() / (2 * heaviest)));
    ExecutorService pool = Executors.newFixedThreadPool(lanes);
    try {
      List<CompletableFuture<Optional<Finished>>> pending =
          study.plans().stream()
              .map(
                  plan ->
                      CompletableFuture.supplyAsync(
                          () ->
                              listener.interrupted()
                                  ? Optional.<Finished>empty()
                                  : Optional.of(
                                      runOne(
                                          plan,
                                          new RunFolder(folder.file(plan.folder())),
                                          System.nanoTime(),
                                          lanes > 1 && study.plans().size() > 1)),
                          pool))
              .toList();
      return pending.stream().flatMap(run -> run.join().stream()).toList();
    } finally {
      pool.shutdown();
    }
  }

  private Finished runOne(PlannedRun plan, RunFolder target, long since, boolean crowded) {
    Outcome outcome;
    try {
      Files.createDirectories(target.path());
      outcome =
          new Runner(plan.experiment(), target, since)
              .run(new Runner.Context(plan.label(), plan.remarks(), crowded), listener);
    } catch (IOException | RuntimeException | OutOfMemoryError failure) {
      outcome = new Outcome(Ending.failure("cannot run", failure), Optional.empty());
    }
    listener.finished(plan, outcome);
    return Finished.of(plan, target, outcome);
  }
}
